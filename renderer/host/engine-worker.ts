import { inPieces } from '../../shared/engine/pieces'
import { serveEngine } from '../../shared/engine/server'
import { createThreads } from '../../shared/jobs/threads'
import { pause } from './pause'

const threads = createThreads(Math.max(navigator.hardwareConcurrency - 1, 0), (events) => {
  const worker = new Worker(new URL('./task-worker.ts', import.meta.url), { type: 'module', name: 'task' })
  worker.addEventListener('message', (event) => events.onReply(event.data))
  worker.addEventListener('error', (event) => {
    // Left alone, the error would rise to the page, which takes it for the death of the whole engine.
    event.preventDefault()
    events.onFailure(new Error(event.message || 'A worker thread could not be started.'))
  })
  return { post: (request, transfer) => worker.postMessage(request, transfer), terminate: () => worker.terminate() }
})

serveEngine(
  inPieces(
    {
      post: (message) => self.postMessage(message),
      listen: (receive) => self.addEventListener('message', (event) => receive(event.data)),
    },
    pause,
  ),
  { threads, pause },
)
