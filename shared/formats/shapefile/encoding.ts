import type { Job } from '../../jobs/job'
import type { TextEncoding } from '../../vector/layer'
import { readNote } from '../file-size'
import type { ReadRequest } from '../format'
import { encodingNamed, isUtf8, requireEncoding } from '../text/decode'
import { guessLegacyEncoding } from '../text/detect'
import { trimmedCell, type Dbf } from './dbf'

/** The dBASE language drivers that stand for each code page. */
const LANGUAGE_BYTES: Record<string, number[]> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  737: [106],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10007: [150],
}
/** "The writer's own Windows code page": a default that says nothing about the text. */
const ANSI = 87
const SAMPLE_CELLS = 2000
const QUICK_CHECK_BYTES = 1 << 24

export async function chooseEncoding(dbf: Dbf, name: string, request: ReadRequest): Promise<TextEncoding> {
  const { options, job } = request
  if (options.encoding !== undefined) return { name: requireEncoding(options.encoding), source: 'option' }
  const declared = await declaredEncoding(request)
  if (declared && declared !== 'utf-8') return { name: declared, source: 'cpg' }

  const cells = await nonAsciiCells(dbf, job)
  const valid = cells.filter((cell) => isUtf8(cell)).length
  const utf8 = cells.every((cell) => isUtf8(cell, true)) && (valid > 0 || cells.length === 0)
  if (declared) {
    if (!utf8) job.warn(`${name} is declared as UTF-8, but some of its text is not. If it looks wrong, set --encoding.`)
    if (utf8 || 2 * valid >= cells.length) return { name: declared, source: 'cpg' }
  }
  const page = Object.keys(LANGUAGE_BYTES).find((key) => LANGUAGE_BYTES[key].includes(dbf.languageByte))
  const driver = page === undefined ? null : encodingNamed(page)
  // Western text is all but never valid UTF-8 by chance, and many writers leave a Western driver on UTF-8 tables.
  const overruled = utf8 && valid > 0 && ['437', '850', '1252'].includes(page ?? '')
  if (driver && !overruled) return { name: driver, source: 'language-byte' }
  if (utf8) return { name: 'utf-8', source: 'detected' }

  const guess = await guessLegacyEncoding(Uint8Array.from(cells.flatMap((cell) => [...cell, 0x20])))
  if (guess === 'windows-1252' && dbf.languageByte === ANSI) return { name: guess, source: 'language-byte' }
  job.warn(`The text of ${name} was read as ${guess}, which is a guess. If it looks wrong, set --encoding.`)
  return { name: guess, source: 'detected' }
}

/** GeoServer writes a .cst where others write a .cpg. */
async function declaredEncoding(request: ReadRequest): Promise<string | null> {
  const file = request.sidecar('cpg') ?? request.sidecar('cst')
  const label = file ? (await readNote(file)).trim() : ''
  if (!file || !label) return null
  const name = encodingNamed(label)
  if (!name) request.job.warn(`${file.name} names the unknown encoding "${label.slice(0, 40)}", so it was ignored.`)
  return name
}

async function nonAsciiCells(dbf: Dbf, job: Job): Promise<Uint8Array[]> {
  const cells = dbf.fields.map(({ name }) => name).filter((name) => name.some((byte) => byte > 127))
  // Most tables are plain ASCII, which the native decoder shows far sooner than the loop below.
  const rows = dbf.bytes.subarray(dbf.firstRow)
  if (rows.length < QUICK_CHECK_BYTES && !/[\u0080-\uffff]/.test(new TextDecoder().decode(rows))) return cells
  const textFields = dbf.fields.filter(({ code }) => code === 'C')
  for (let row = 0; row < dbf.rowCount && cells.length < SAMPLE_CELLS; row++) {
    if (row % 4096 === 0) await job.checkpoint('Reading', 1)
    for (const field of textFields) {
      const start = dbf.firstRow + row * dbf.rowLength + field.offset
      let bits = 0
      for (let at = start; at < start + field.width; at++) bits |= dbf.bytes[at]
      const cell = bits > 127 ? trimmedCell(dbf, field, row) : null
      if (cell?.some((byte) => byte > 127)) cells.push(cell)
    }
  }
  return cells
}
