import { serveEngine } from '../../shared/engine/server'
import { createThreads } from '../../shared/jobs/threads'

const threads = createThreads(Math.max(navigator.hardwareConcurrency - 1, 0), (events) => {
  const worker = new Worker(new URL('./task-worker.ts', import.meta.url), { type: 'module', name: 'task' })
  worker.addEventListener('message', (event) => events.onReply(event.data))
  worker.addEventListener('error', (event) => {
    // Left alone, the error would rise to the page, which takes it for the death of the whole engine.
    event.preventDefault()
    events.onFailure(new Error(event.message || 'A worker thread could not be started.'))
  })
  return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() }
})

// A message to ourselves gives the event loop a turn without the 4 ms that nested timers wait.
const turns = new MessageChannel()
const paused: (() => void)[] = []
turns.port1.onmessage = () => paused.shift()?.()

function pause(): Promise<void> {
  return new Promise((resolve) => {
    paused.push(resolve)
    turns.port2.postMessage(null)
  })
}

serveEngine(
  {
    post: (message) => self.postMessage(message),
    listen: (receive) => self.addEventListener('message', (event) => receive(event.data)),
  },
  { threads, pause },
)
