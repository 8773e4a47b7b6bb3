import { Zip, ZipDeflate } from 'fflate'
import { ByteBatch } from '../byte-batch'
import type { ByteSink } from '../format'

/** Streams files into an archive, one after another. It writes no Zip64, so the whole must stay under 4 GB. */
export class ZipWriter {
  private readonly batch = new ByteBatch()
  private readonly zip = new Zip((error, bytes) => {
    if (error) throw error
    this.batch.append(bytes)
  })
  private entry: ZipDeflate | undefined

  constructor(private readonly sink: ByteSink) {}

  /** Ends the file before it. */
  open(name: string): Pick<ByteSink, 'write'> {
    this.entry?.push(new Uint8Array(0), true)
    const entry = (this.entry = new ZipDeflate(name, { level: 1 }))
    this.zip.add(entry)
    return {
      write: (bytes) => {
        entry.push(bytes)
        return this.batch.flush(this.sink)
      },
    }
  }

  finish(): Promise<void> {
    this.entry?.push(new Uint8Array(0), true)
    this.zip.end()
    return this.batch.flush(this.sink)
  }
}
