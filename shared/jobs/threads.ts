import { packError, unpackError, type PackedError } from './errors'

/** A pure function that a worker thread can run. Its input and output must survive structured cloning. */
export interface Task<Input, Output> {
  /** The key under which shared/operations/tasks.ts lists it. */
  name: string
  run(input: Input): Output
  /** The buffers of an input that are moved, not copied, to the worker. */
  transferInput?(input: Input): ArrayBuffer[]
  /** The buffers of an output that are moved, not copied, back from the worker. */
  transfer(output: Output): ArrayBuffer[]
}

export interface Threads {
  /** Worker threads besides the caller's own; 0 when there are none. */
  readonly size: number
  /** Starts a worker if need be, and resolves once it can take a task. */
  start(worker: number): Promise<void>
  /** Runs a task on one worker, from 0 to `size - 1`, starting the worker if need be. A worker takes tasks in order. */
  run<Input, Output>(worker: number, task: Task<Input, Output>, input: Input): Promise<Output>
  /** Ends the workers and rejects their unfinished tasks. They start again on the next `run`. */
  stop(): void
}

export const NO_THREADS: Threads = {
  size: 0,
  start: () => Promise.resolve(),
  run: (_worker, task, input) => Promise.resolve(task.run(input)),
  stop() {},
}

export interface TaskRequest {
  id: number
  task: string
  input: unknown
}

export type TaskReply = { id: number; output: unknown } | { id: number; error: PackedError }

/** A host's thread, whose other end passes each request to `answerTask`. */
export interface WorkerHandle {
  post(request: TaskRequest, transfer: ArrayBuffer[]): void
  terminate(): void
}

export type SpawnWorker = (events: { onReply(reply: TaskReply): void; onFailure(error: Error): void }) => WorkerHandle

interface Waiter {
  resolve(output: unknown): void
  reject(error: Error): void
}

interface RunningWorker {
  handle: WorkerHandle
  waiters: Map<number, Waiter>
  ready?: Promise<void>
}

/** Its reply shows that a worker has started. */
const GREETING: Task<void, void> = { name: 'greeting', run() {}, transfer: () => [] }

export function createThreads(size: number, spawn: SpawnWorker): Threads {
  const workers = new Map<number, RunningWorker>()
  let nextId = 0

  function end(index: number, error: Error): void {
    const worker = workers.get(index)
    workers.delete(index)
    worker?.handle.terminate()
    worker?.waiters.forEach((waiter) => waiter.reject(error))
  }

  function launch(index: number): RunningWorker {
    const waiters = new Map<number, Waiter>()
    const handle = spawn({
      onReply(reply) {
        const waiter = waiters.get(reply.id)
        waiters.delete(reply.id)
        if ('error' in reply) waiter?.reject(unpackError(reply.error))
        else waiter?.resolve(reply.output)
      },
      onFailure(error) {
        // A worker that was stopped may report its exit after a new one has taken its place.
        if (workers.get(index)?.waiters === waiters) end(index, error)
      },
    })
    const worker = { handle, waiters }
    workers.set(index, worker)
    return worker
  }

  function run<Input, Output>(index: number, task: Task<Input, Output>, input: Input): Promise<Output> {
    const { handle, waiters } = workers.get(index) ?? launch(index)
    return new Promise((resolve, reject) => {
      const id = nextId++
      waiters.set(id, { resolve, reject })
      handle.post({ id, task: task.name, input }, task.transferInput?.(input) ?? [])
    })
  }

  return {
    size,
    start: (index) => ((workers.get(index) ?? launch(index)).ready ??= run(index, GREETING, undefined)),
    run,
    stop() {
      for (const index of workers.keys()) end(index, new Error('The worker threads were stopped.'))
    },
  }
}

/** The worker's side: runs one request and posts its reply. */
export function answerTask(
  tasks: readonly Task<never, unknown>[],
  { id, task: name, input }: TaskRequest,
  post: (reply: TaskReply, transfer: ArrayBuffer[]) => void,
): void {
  try {
    const task = [GREETING, ...tasks].find((candidate) => candidate.name === name)
    if (!task) throw new Error(`No thread task is named "${name}".`)
    const output = task.run(input as never)
    post({ id, output }, task.transfer(output))
  } catch (error) {
    post({ id, error: packError(error) }, [])
  }
}
