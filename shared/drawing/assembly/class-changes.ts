import { LARGEST_TILE } from '../block-layout'
import { classes } from './paint-line'

export const changes = heap.alloc(4 * (LARGEST_TILE * LARGEST_TILE + 1))

/**
 * Lists the pixels where a border may run, and returns their number: those of the first row and column, and those
 * that differ from a class to their west or north.
 */
export function listChanges(size: i32): i32 {
  const none = i32x4.splat(0)
  let end = changes
  for (let pixel = 0; pixel < size; pixel++, end += 4) store<i32>(end, pixel)
  for (let pixel = size; pixel < size * size; pixel += 4) {
    const at = classes + 4 * pixel
    const here = v128.load(at)
    const west = v128.load(at - 4)
    const north = v128.load(at - 4 * size)
    const fromWest = v128.andnot(i32x4.ne(here, west), i32x4.eq(west, none))
    const fromNorth = v128.andnot(i32x4.ne(here, north), i32x4.eq(north, none))
    const lanes = i32x4.bitmask(v128.or(fromWest, fromNorth)) | (<i32>((pixel & (size - 1)) == 0))
    if (lanes == 0) continue
    for (let lane = 0; lane < 4; lane++) {
      store<i32>(end, pixel + lane)
      end += 4 * ((lanes >> lane) & 1)
    }
  }
  return <i32>(end - changes) / 4
}
