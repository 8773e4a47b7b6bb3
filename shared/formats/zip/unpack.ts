import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { baseName, extensionOf } from '../file-name'
import type { SourceFile } from '../format'
import { ARCHIVE_EXTENSIONS } from '../input-formats'
import { DataError } from '../../jobs/errors'
import { Allowance } from './allowance'
import { openArchive } from './archive'

/** The files with each archive replaced by its entries, and without the litter that macOS leaves. */
export async function unpackArchives(
  files: SourceFile[],
  job: Job,
  nesting = 0,
  allowance = new Allowance(),
): Promise<SourceFile[]> {
  const unpacked: SourceFile[][] = []
  for (const file of files) {
    if (baseName(file.name).startsWith('._') && files.length > 1) continue
    if (!ARCHIVE_EXTENSIONS.includes(extensionOf(file.name))) {
      unpacked.push([file])
      continue
    }
    if (nesting === LIMITS.archiveNesting) {
      job.warn(`${file.name} was skipped: archives are opened only ${LIMITS.archiveNesting} deep. Unpack it first.`)
      continue
    }
    await job.checkpoint('Reading', 0)
    try {
      unpacked.push(await unpackArchives(await openArchive(file, allowance, job), job, nesting + 1, allowance))
    } catch (error) {
      // A broken archive of, say, documents must not keep the layer beside it from opening.
      if (!(error instanceof DataError) || files.length === 1 || allowance.isSpent) throw error
      job.warn(error.message)
    }
  }
  return unpacked.flat()
}
