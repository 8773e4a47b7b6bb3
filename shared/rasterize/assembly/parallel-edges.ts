// Finds the few edges of a feature that run in the same direction as another, so that only they are examined.
import { Column } from '../../region/assembly/column'
import { batch, featureStarts, partStarts } from './place-edges'

/** Three numbers for each such edge of the batch: its feature, the first edge in that direction, and itself. */
export const parallels = new Column<i32>()

/** Slopes are compared at a precision of 2^-24, far coarser than their rounding error. Adding 1.5 × 2^28 rounds to it. */
const ROUNDER: f64 = 402653184.0
const GOLDEN_RATIO_HASH: u32 = 0x9e3779b1

/** A hash table of directions, each with the end vertex of its first edge. */
const table = new Column<i32>()

export function listParallels(): void {
  parallels.length = 0
  for (let feature = 0; feature < featureStarts.length - 1; feature++) listFor(feature)
}

function listFor(feature: i32): void {
  const coordinates = batch.items
  const starts = partStarts.items
  const endPart = featureStarts.items[feature + 1]
  const bits = 33 - clz(starts[endPart] - starts[featureStarts.items[feature]])
  const entries = table.zeroed(2 << bits)
  for (let part = featureStarts.items[feature]; part < endPart; part++) {
    for (let vertex = starts[part]; vertex + 1 < starts[part + 1]; vertex++) {
      const dx = coordinates[2 * vertex + 2] - coordinates[2 * vertex]
      const dy = coordinates[2 * vertex + 3] - coordinates[2 * vertex + 1]
      const steep = abs(dy) > abs(dx)
      const slope = min(abs(dx), abs(dy)) / max(abs(dx), abs(dy))
      if (isNaN(slope)) continue
      const direction = ((<i32>reinterpret<i64>(copysign(slope, dx * dy) + ROUNDER)) << 1) | i32(steep)
      let place = <i32>((<u32>direction * GOLDEN_RATIO_HASH) >> (32 - bits))
      while (entries[2 * place + 1] != 0 && entries[2 * place] != direction) place = (place + 1) & ((1 << bits) - 1)
      if (entries[2 * place + 1] == 0) {
        entries[2 * place] = direction
        entries[2 * place + 1] = vertex + 1
      } else {
        parallels.push(feature)
        parallels.push(entries[2 * place + 1] - 1)
        parallels.push(vertex)
      }
    }
  }
}
