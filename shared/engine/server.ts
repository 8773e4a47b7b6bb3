import type { Output } from '../formats/format'
import { packError, UsageError } from '../jobs/errors'
import { createJob } from '../jobs/job'
import type { Threads } from '../jobs/threads'
import { DatasetStore } from './dataset-store'
import type { CallContext } from './handler'
import { HANDLERS } from './handlers'
import type { Channel, FromEngine, MessageName, ToEngine } from './protocol'
import { REQUEST_SHAPES } from './request-shapes'
import { objectWith, oneOf } from './shape'
import { TileQueue } from './tile-queue'

/** What the engine needs from the process or worker that it runs in. */
export interface EngineHost {
  threads: Threads
  /** Resolves after the event loop has had a turn, in which messages can arrive. */
  pause(): Promise<void>
  /** The output for a path that the user chose. Absent where exports can only come back in the reply. */
  openGrantedOutput?(grant: string): Output
}

/** Errors about a message that has no call number go out under this one, which no client uses. */
const NO_CALL = -1

const envelope = objectWith({ type: oneOf(['call']), name: oneOf(Object.keys(HANDLERS)) })

/** Answers the messages on a channel for as long as it lasts. */
export function serveEngine(channel: Channel<FromEngine, ToEngine>, host: EngineHost): void {
  const pause = (): Promise<void> => host.pause()
  const store = new DatasetStore(pause)
  const tiles = new TileQueue(pause)
  const openCalls = new Map<number, AbortController>()

  function openGrantedOutput(grant: string): Output {
    if (!host.openGrantedOutput) throw new UsageError('This engine cannot write to disk. Export as a download instead.')
    return host.openGrantedOutput(grant)
  }

  async function answer(call: number, message: unknown): Promise<void> {
    const controller = new AbortController()
    const { signal } = controller
    openCalls.set(call, controller)
    const job = createJob({
      threads: host.threads,
      signal,
      pause,
      onProgress: (progress) => channel.post({ type: 'progress', call, progress }),
    })
    try {
      const reply = await dispatch(message, { job, signal, store, tiles, openGrantedOutput })
      // Inside the try, so that a reply which cannot be copied still ends its call.
      channel.post({ type: 'reply', call, reply })
    } catch (error) {
      channel.post({ type: 'error', call, error: packError(error) })
    } finally {
      openCalls.delete(call)
    }
  }

  channel.listen((message: Partial<ToEngine> | null | undefined) => {
    const call = typeof message?.call === 'number' ? message.call : NO_CALL
    if (message?.type === 'cancel') openCalls.get(call)?.abort()
    // It rejects only if the channel has closed, when nobody is left to tell.
    else answer(call, message).catch(() => {})
  })
}

function dispatch(message: unknown, context: CallContext): Promise<unknown> {
  envelope(message, 'message')
  const { name, request } = message as { name: MessageName; request: unknown }
  objectWith(REQUEST_SHAPES[name])(request, name)
  return HANDLERS[name](request as never, context)
}
