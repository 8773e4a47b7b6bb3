import { Worker } from 'node:worker_threads'
import { createThreads, type Threads } from '../../shared/jobs/threads'

/** `script` is the built form of task-worker.ts. Call `stop` when done: a running worker keeps the process alive. */
export function createWorkerThreads(script: string, size: number): Threads {
  return createThreads(size, (events) => {
    const worker = new Worker(script)
    worker.on('message', (reply) => events.onReply(reply))
    worker.on('error', (error) => events.onFailure(error))
    worker.on('exit', (code) => events.onFailure(new Error(`A worker thread ended with code ${code}.`)))
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      terminate: () => void worker.terminate(),
    }
  })
}
