import { DataError } from '../jobs/errors'
import { inBytes, LIMITS } from '../jobs/limits'
import { extensionOf } from './file-name'
import type { SourceFile } from './format'
import { decodeText } from './text/detect'

const NOTES = new Set(['prj', 'qpj', 'cpg', 'cst', 'tfw', 'tifw', 'tiffw', 'pgw', 'pngw', 'wld'])
/** Those that are decoded as one string. */
const TEXTS = new Set(['csv', 'tsv', 'txt', 'kml', 'topojson', 'chain', 'obj', 'gpx'])

/** Refuses a file that is too large for its kind, which an archive can tell before it is unpacked. */
export function checkFileSize(name: string, bytes: number): void {
  const extension = extensionOf(name)
  const limit = NOTES.has(extension) ? LIMITS.noteBytes : TEXTS.has(extension) ? LIMITS.textBytes : LIMITS.fileBytes
  if (bytes <= limit) return
  const remedy = NOTES.has(extension) ? 'Replace or remove it.' : 'Split it into smaller files.'
  throw new DataError(`${name} is ${inBytes(bytes)}, and the limit for a .${extension} is ${inBytes(limit)}. ${remedy}`)
}

/** The text of a sidecar that holds a line or two. */
export async function readNote(file: SourceFile): Promise<string> {
  const bytes = await file.read()
  checkFileSize(file.name, bytes.length)
  return decodeText(bytes, file.name)
}
