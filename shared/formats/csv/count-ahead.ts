import { UserError } from '../../jobs/errors'
import { inRuns } from '../../jobs/in-runs'
import { createJob, type Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { joinBytes } from '../bytes'
import { parseWkt } from '../features/parse-wkt'
import { countShape } from '../features/shape'
import { Tally } from '../features/tally'
import { countTexts, type TableLayout } from '../features/text-counter'
import { sizeOfFile, startOfFile } from '../file-pieces'
import type { ReadRequest } from '../format'
import { findGeometry, namesGeometry } from './find-geometry'
import { readTable, type TextTable } from './parse-table'
import { rowLimit, TooManyRows } from './row-limit'

const QUOTE = 0x22
/** The types that hold no arcs, in text and in the hexadecimal WKB that databases write. */
const STRAIGHT = /^\s*(?:SRID=\d+;\s*)?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|010[1-6]00|$)/i
/** An arc is drawn with up to 360 vertices, and written with two commas or 64 hexadecimal digits. */
const [MOST_A_COMMA, MOST_A_CHARACTER] = [180, 6]

/** Refuses a table with too many rows, or too much WKT, by counting its separators and brackets. */
export async function countTable(request: ReadRequest): Promise<void> {
  // Each thing that is counted takes at least a byte.
  if ((await sizeOfFile(request.file)) <= Math.min(LIMITS.featureParts, LIMITS.features, LIMITS.vertices)) return
  const layout = await layoutOf(request)
  if (layout) await countTexts([request.file], layout, request.job)
}

/** From the start of the file alone. Null where that is at fault, which is left to the parser. */
async function layoutOf({ file, options }: ReadRequest): Promise<TableLayout | null> {
  try {
    const request = { file, options, job: createJob() }
    const table = await readTable(closed(await startOfFile(file)), request, (cells) => namesGeometry(cells, options))
    const geometry = findGeometry(table, options, file.name)
    const separator = table.separator.charCodeAt(0)
    if (table.rows.length === 0 || separator > 0x7f) return null
    return {
      separator,
      columns: table.header.length,
      // A space also parts the numbers of WKT, and a run of them is one separator.
      wktColumn: 'wkt' in geometry && table.separator !== ' ' ? geometry.wkt : -1,
      headerLines: table.lines[0] - 1,
      ...rowLimit(table.header.length),
    }
  } catch (error) {
    if (error instanceof UserError && !(error instanceof TooManyRows)) return null
    throw error
  }
}

/** Makes the start of a text end with a whole character, outside quotes. */
function closed(bytes: Uint8Array): Uint8Array {
  let end = bytes.length
  while (bytes[end - 1] >= 0x80) end--
  const start = bytes.subarray(0, end)
  const isQuoted = start.reduce((open, byte) => open !== (byte === QUOTE), false)
  return isQuoted ? joinBytes([start, Uint8Array.of(QUOTE)]) : start
}

/** Refuses WKT whose arcs would be drawn with too many vertices. It parses the cells only if they could be. */
export async function countArcs({ rows, header }: TextTable, column: number, job: Job): Promise<void> {
  let straight = 0
  let curved = 0
  await inRuns(rows.length, 'Counting', job, (start, end) => {
    for (const { [column]: cell } of rows.slice(start, end)) {
      const most = STRAIGHT.test(cell.slice(0, 50)) ? 0 : mostVertices(cell)
      if (most > 0) curved += most
      else straight += cell.length / 2
    }
  })
  if (curved === 0 || straight + curved <= LIMITS.vertices) return
  const tally = new Tally()
  for (const [index, row] of rows.entries()) {
    if (index % 256 === 0) await job.checkpoint('Counting', index / rows.length)
    const parsed = row.length > header.length ? null : parseWkt(row[column].trim())
    if (parsed) countShape(tally, parsed.shape)
    tally.endFeature()
  }
}

/** 0 for a cell without arcs. */
function mostVertices(cell: string): number {
  if (!cell.includes('(')) return MOST_A_CHARACTER * cell.length
  if (!/CIRCULAR/i.test(cell)) return 0
  let commas = 1
  for (let at = cell.indexOf(','); at >= 0; at = cell.indexOf(',', at + 1)) commas++
  return MOST_A_COMMA * commas
}
