import { CancelledError, unpackError } from '../jobs/errors'
import type { Progress } from '../jobs/job'
import type { Channel, FromEngine, MessageName, ReplyOf, RequestOf, ToEngine } from './protocol'

export interface CallOptions {
  signal?: AbortSignal
  onProgress?: (progress: Progress) => void
  /** Hears the report of each operation that is run with these options. */
  onReport?: (request: RequestOf<'run'>, report: object) => void
}

interface OpenCall {
  resolve(reply: unknown): void
  reject(error: Error): void
  onProgress?: (progress: Progress) => void
}

/** The window's end of one engine. Every call settles: with a reply, an error, or `CancelledError`. */
export class EngineClient {
  private readonly calls = new Map<number, OpenCall>()
  private nextCall = 0
  private failure: Error | null = null

  constructor(private readonly channel: Channel<ToEngine, FromEngine>) {
    channel.listen((message) => {
      const open = this.calls.get(message.call)
      if (message.type === 'progress') return open?.onProgress?.(message.progress)
      this.calls.delete(message.call)
      if (message.type === 'reply') open?.resolve(message.reply)
      else open?.reject(unpackError(message.error))
    })
  }

  async call<Name extends MessageName>(
    name: Name,
    request: RequestOf<Name>,
    { signal, onProgress, onReport }: CallOptions = {},
  ): Promise<ReplyOf<Name>> {
    if (this.failure) throw this.failure
    if (signal?.aborted) throw new CancelledError()
    const call = this.nextCall++
    const cancel = (): void => this.channel.post({ type: 'cancel', call })
    signal?.addEventListener('abort', cancel)
    try {
      const reply = await new Promise<ReplyOf<Name>>((resolve, reject) => {
        this.calls.set(call, { resolve, reject, onProgress })
        this.channel.post({ type: 'call', call, name, request })
      })
      if (name === 'run') onReport?.(request as RequestOf<'run'>, (reply as ReplyOf<'run'>).report)
      return reply
    } finally {
      signal?.removeEventListener('abort', cancel)
    }
  }

  /** Rejects every open and later call. For when the engine has died. */
  fail(error: Error): void {
    this.failure = error
    for (const open of this.calls.values()) open.reject(error)
    this.calls.clear()
  }
}
