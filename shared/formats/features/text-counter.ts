import type { Job } from '../../jobs/job'
import { instantiate } from '../../jobs/kernel'
import { LIMITS } from '../../jobs/limits'
import { Excess } from '../damage'
import { piecesOfFile, sizeOfFile } from '../file-pieces'
import type { SourceFile } from '../format'
import base64 from '../kernels.wasm.js'
import { markedEncoding } from '../text/decode'
import { EXCESSES } from './excesses'

/** What ../assembly/index.ts exports. Each count gives the number of bytes that it took from the start of `piece`. */
interface CountKernel extends Record<'piece' | 'PIECE' | 'HISTORY' | 'PADDING', WebAssembly.Global> {
  memory: WebAssembly.Memory
  startTally(): number
  startJson(): void
  countJson(this: void, length: number): number
  startKml(): void
  countKml(this: void, length: number): number
  startCsv(separator: number, columns: number, wktColumn: number, headerLines: number): void
  countCsv(this: void, length: number): number
}

/** What the count of a CSV has to be told. */
export interface TableLayout {
  /** A byte. */
  separator: number
  columns: number
  /** -1 for none. */
  wktColumn: number
  /** Before the first row. */
  headerLines: number
  mostRows: number
  /** The `Excess` of a table with more. */
  excess: string
}

type Syntax = 'json' | 'kml' | TableLayout

/** In the order of `Limit` in ../assembly/tally.ts, which ends with the rows. */
const LIMITS_PASSED: readonly [keyof typeof LIMITS, (featuresBefore: number) => Excess][] = [
  ['vertices', EXCESSES.vertices],
  ['features', EXCESSES.parts],
  ['attributeBytes', EXCESSES.attributes],
  ['features', EXCESSES.features],
  ['fields', EXCESSES.fields],
  ['featureParts', EXCESSES.featureParts],
  ['textItems', EXCESSES.coordinateItems],
  ['textItems', EXCESSES.objectItems],
  ['textBytes', EXCESSES.objectBytes],
]

const [LINE_FEED, SPACE] = [0x0a, 0x20]

/** An archive may hold thousands of small files, and a new instance costs more than counting one. */
let spare: TextCounter | undefined

/** Throws an `Excess` if the files together are past a limit. It holds only a piece of one at a time. */
export async function countTexts(files: readonly SourceFile[], syntax: Syntax, job: Job): Promise<void> {
  const counter = spare ?? new TextCounter()
  spare = undefined
  try {
    counter.start(syntax)
    for (const [index, file] of files.entries()) {
      const size = await sizeOfFile(file)
      await counter.add(file, (done) => job.checkpoint('Counting', (index + done / size) / files.length))
    }
  } finally {
    spare = counter
  }
}

class TextCounter {
  private syntax: Syntax = 'json'
  private readonly kernel = instantiate<CountKernel>(base64, {
    refuse: (limit, featuresBefore) => {
      throw LIMITS_PASSED.at(limit)?.[1](featuresBefore) ?? new Excess((this.syntax as TableLayout).excess)
    },
  })

  start(syntax: Syntax): void {
    this.syntax = syntax
    const limits = LIMITS_PASSED.map(([name]) => LIMITS[name])
    const mostRows = typeof syntax === 'object' ? syntax.mostRows : Number.MAX_SAFE_INTEGER
    new BigInt64Array(this.kernel.memory.buffer).set([...limits, mostRows].map(BigInt), this.kernel.startTally() / 8)
  }

  async add(file: SourceFile, checkpoint: (bytesDone: number) => Promise<void>): Promise<void> {
    const count = this.startFile()
    const { memory, piece, PIECE, HISTORY, PADDING } = this.kernel
    const [start, room, history, padding] = [piece, PIECE, HISTORY, PADDING].map(({ value }) => value as number)
    const heap = new Uint8Array(memory.buffer).fill(LINE_FEED, start - history, start)
    let held = 0
    let done = 0
    for await (const bytes of piecesOfFile(file)) {
      // No text in UTF-16 that is short enough to be read has room for too many vertices or attributes.
      if (done === 0 && markedEncoding(bytes)?.startsWith('utf-16')) return
      for (let at = 0; at < bytes.length;) {
        await checkpoint(done + at)
        const more = bytes.subarray(at, at + room - held)
        heap.set(more, start + held)
        at += more.length
        if ((held += more.length) < room) break
        const taken = count(held)
        if (taken === 0) return
        heap.copyWithin(start - history, start + taken - history, start + held)
        held -= taken
      }
      done += bytes.length
    }
    heap.fill(SPACE, start + held, start + held + padding)[start + held] = LINE_FEED
    count(held + padding)
  }

  private startFile(): (length: number) => number {
    const { kernel, syntax } = this
    if (syntax === 'json') kernel.startJson()
    else if (syntax === 'kml') kernel.startKml()
    else kernel.startCsv(syntax.separator, syntax.columns, syntax.wktColumn, syntax.headerLines)
    return syntax === 'json' ? kernel.countJson : syntax === 'kml' ? kernel.countKml : kernel.countCsv
  }
}
