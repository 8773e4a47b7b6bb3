import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { Excess } from '../damage'
import { countTexts } from '../features/text-counter'
import { piecesOfFile, sizeOfFile } from '../file-pieces'
import type { ReadRequest, SourceFile } from '../format'
import { isUtf8 } from '../text/decode'

/** Refuses UTF-8 GeoJSON that is past a limit, by counting its brackets and letters. Faults are left to the parser. */
export async function countJson({ file, job }: Pick<ReadRequest, 'file' | 'job'>): Promise<void> {
  try {
    await countTexts([file], 'json', job)
  } catch (error) {
    // In Shift JIS, GBK and Big5 a character may end in the byte of a backslash, which puts the count out of step.
    const mayBeLegacy = error instanceof Excess && (await sizeOfFile(file)) <= LIMITS.textBytes
    if (!mayBeLegacy || (await isFileUtf8(file, job))) throw error
  }
}

async function isFileUtf8(file: SourceFile, job: Job): Promise<boolean> {
  for await (const piece of piecesOfFile(file)) {
    await job.checkpoint('Counting', 1)
    let start = 0
    while (start < 3 && (piece[start] & 0xc0) === 0x80) start++
    if (!isUtf8(piece.subarray(start), true)) return false
  }
  return true
}
