import { DataError } from '../../jobs/errors'
import { inBytes, LIMITS, overLimit } from '../../jobs/limits'
import { extensionOf } from '../file-name'
import { ARCHIVE_EXTENSIONS } from '../input-formats'

export const UNPACK_FIRST = 'Unpack the layer that you need, and open that.'

/** Sums what one input's archives claim to hold, so that nesting them multiplies nothing. */
export class Allowance {
  private files = 0
  private bytes = 0
  private innerArchiveBytes = 0

  get isSpent(): boolean {
    return this.refusal('') !== null
  }

  charge(archiveName: string, path: string, size: number): void {
    this.files++
    this.bytes += size
    if (ARCHIVE_EXTENSIONS.includes(extensionOf(path))) this.innerArchiveBytes += size
    const refusal = this.refusal(archiveName)
    if (refusal) throw refusal
  }

  private refusal(name: string): DataError | null {
    if (this.files > LIMITS.archivedFiles) return overLimit(name, LIMITS.archivedFiles, 'files', UNPACK_FIRST)
    if (this.bytes > LIMITS.unpackedBytes) {
      return new DataError(`${name} unpacks to over ${inBytes(LIMITS.unpackedBytes)}, the limit. ${UNPACK_FIRST}`)
    }
    if (this.innerArchiveBytes <= LIMITS.innerArchiveBytes) return null
    return new DataError(
      `${name} holds over ${inBytes(LIMITS.innerArchiveBytes)} of other archives, the limit. ${UNPACK_FIRST}`,
    )
  }
}
