import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { mayPassLimits, Tally } from '../features/tally'
import type { TextTable } from './parse-table'

/** Each `0 0,` of a multipoint is a part, and counts as two vertices. */
const DENSITY = { vertex: 2, part: 4 }
const GLANCED_ROWS = 4001
const STRAIGHT = /^\s*(?:SRID=\d+;\s*)?(MULTIPOINT|(?:MULTI)?(?:POINT|LINESTRING|POLYGON))/i
const [OPEN, CLOSE, COMMA] = [0x28, 0x29, 0x2c]

/** Refuses a column of WKT that is past a limit, by counting its commas and brackets. */
export async function countAhead({ rows, header }: TextTable, column: number, bytes: number, job: Job): Promise<void> {
  if (!mayPassLimits(bytes, DENSITY)) return
  // Counting them all takes a tenth as long as reading them, so some rows must first raise a suspicion.
  let commas = 0
  const stride = Math.ceil(rows.length / GLANCED_ROWS)
  for (let index = 0; index < rows.length; index += stride) {
    await job.checkpoint('Counting', 0)
    const cell = rows[index][column]
    for (let at = cell.indexOf(','); at >= 0; at = cell.indexOf(',', at + 1)) commas++
  }
  if (2 * (stride * commas + rows.length) < Math.min(LIMITS.features, LIMITS.vertices / 2)) return
  const tally = new Tally()
  for (let index = 0, work = 0; index < rows.length; index++) {
    const cell = rows[index][column]
    if ((work += 1 + cell.length) > ITEMS_AT_ONCE) {
      await job.checkpoint('Counting', index / rows.length)
      work = 0
    }
    const type = rows[index].length > header.length ? undefined : STRAIGHT.exec(cell)?.[1]
    if (type) countParts(cell, type.toUpperCase() === 'MULTIPOINT', tally)
    tally.endFeature()
  }
}

function countParts(wkt: string, arePoints: boolean, tally: Tally): void {
  // No list of vertices is open while this is 0.
  let vertices = 0
  for (let at = 0; at < wkt.length; at++) {
    const code = wkt.charCodeAt(at)
    if (code > COMMA) continue
    if (code === OPEN) vertices = 1
    else if (code === CLOSE) {
      tally.addPart(vertices)
      vertices = 0
    } else if (code === COMMA && vertices > 0) {
      if (arePoints) tally.addPart(1)
      else vertices++
    }
  }
}
