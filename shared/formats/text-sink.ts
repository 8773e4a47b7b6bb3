import type { ByteSink } from './format'

const FLUSH_LENGTH = 1 << 16

/** Gathers text and writes it as UTF-8 in pieces, so that a large export is never in memory whole. */
export class TextSink {
  private pending = ''
  private readonly encoder = new TextEncoder()

  constructor(private readonly sink: ByteSink) {}

  /** True when it is time to `flush`. */
  add(text: string): boolean {
    this.pending += text
    return this.pending.length >= FLUSH_LENGTH
  }

  flush(): Promise<void> {
    const bytes = this.encoder.encode(this.pending)
    this.pending = ''
    return this.sink.write(bytes)
  }
}
