import type { Job } from '../jobs/job'
import { extensionOf } from './file-name'
import { checkFileSize } from './file-size'
import type { SourceFile } from './format'
import { INPUT_FORMATS } from './input-formats'
import { requestFor } from './read'

/** A smaller file is copied to the engine in a moment, and counted there. */
const WORTH_COUNTING = 1 << 24

/** Throws if a file is past a limit, for a host that would otherwise hold it whole. Its sidecars are among `files`. */
export async function refuseUnread(file: SourceFile, files: SourceFile[], job: Job): Promise<void> {
  const { name, size = 0 } = file
  checkFileSize(name, size)
  if (size <= WORTH_COUNTING) return
  const reader = await INPUT_FORMATS.find(({ extensions }) => extensions.includes(extensionOf(name)))?.load()
  await reader?.countAhead?.(requestFor(file, files, {}, job))
}
