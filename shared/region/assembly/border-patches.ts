// The fill works on patches of 4 × 4 cells, which makes a quarter as much to sort and to visit. A patch is listed if it
// may be mixed, or if the top-left cell of its east or south neighbour may differ. Its own subtree is folded on the spot.
import { addCell, cells, records } from './border-cells'
import { Items } from './column'
import { join, nodes } from './nodes'
import { Runs } from './runs'

export const PATCH_LEVEL = 2
const PATCH = 1 << PATCH_LEVEL
/** The root of a patch and its four quarters. */
const PATCH_NODES = 5
/** Tiles have at most 2^8 cells a side. */
export const MAX_TILE_LEVEL = 8

/** Where the walk along each row of patches has got to: the runs in its four rows and the one below, and the column. */
const COLUMN = PATCH + 1
const WALK_SIZE = PATCH + 2
const walks = changetype<Items<i32>>(memory.data((4 * WALK_SIZE) << (MAX_TILE_LEVEL - PATCH_LEVEL), 4))

export function startWalks(band: Runs): void {
  const lastRow = band.rowStarts.length - 2
  for (let row = 0, walk = 0; row <= lastRow; row += PATCH, walk += WALK_SIZE) {
    // Tiles are filled one by one, so nothing below the band matters: its last row stands in.
    for (let i = 0; i <= PATCH; i++) walks[walk + i] = band.rowStarts.items[min(row + i, lastRow)]
    walks[walk + COLUMN] = 0
  }
  // The run after a row's last is read, though never used.
  band.slots.reserve(1)
}

/** Replaces the list with a band's patches in the strip that ends at `until`. Gives the next column with any. */
export function listPatches(band: Runs, level: i32, until: i32, side: i32): i32 {
  cells.length = records.length = 0
  let nextBusy = side
  const patchLevel = level - PATCH_LEVEL
  for (let row = 0; row < 1 << patchLevel; row++) nextBusy = min(nextBusy, walkRow(band, row, patchLevel, until, side))
  return nextBusy
}

function walkRow(band: Runs, row: i32, level: i32, until: i32, side: i32): i32 {
  const ends = band.ends.items
  const slots = band.slots.items
  const walk = changetype<Items<i32>>(walks.addressOf(WALK_SIZE * row))
  let first = walk[0]
  let second = walk[1]
  let third = walk[2]
  let fourth = walk[3]
  let below = walk[4]
  let col = walk[COLUMN]
  while (true) {
    // Where all five rows agree, nothing happens before the patch in which one of their runs ends.
    const own = slots[first]
    const south = slots[below]
    const differ = (own ^ slots[second]) | (own ^ slots[third]) | (own ^ slots[fourth]) | (own ^ south)
    const end = min(min(min(ends[first], ends[second]), min(ends[third], ends[fourth])), ends[below])
    if ((differ | (end ^ side)) == 0) col = side
    else col = select(col, max(col, (end - 1) & -PATCH), differ)
    if (col >= until) break

    const columns = i32x4.add(i32x4.splat(col), i32x4(0, 1, 2, 3))
    const next = min(col + PATCH, side - 1)
    let a = inline.always(readOneEnd(ends, slots, first, columns))
    let b = inline.always(readOneEnd(ends, slots, second, columns))
    let c = inline.always(readOneEnd(ends, slots, third, columns))
    let d = inline.always(readOneEnd(ends, slots, fourth, columns))
    first += i32(ends[first] <= next)
    second += i32(ends[second] <= next)
    third += i32(ends[third] <= next)
    fourth += i32(ends[fourth] <= next)
    below += i32(ends[below] <= next)
    // Few rows have more than one end in a patch.
    for (; ends[first] <= next; first++) a = inline.always(readOn(ends, slots, first, columns, a))
    for (; ends[second] <= next; second++) b = inline.always(readOn(ends, slots, second, columns, b))
    for (; ends[third] <= next; third++) c = inline.always(readOn(ends, slots, third, columns, c))
    for (; ends[fourth] <= next; fourth++) d = inline.always(readOn(ends, slots, fourth, columns, d))
    while (ends[below] <= next) below++

    inline.always(addCell(col >> PATCH_LEVEL, row, level, inline.always(foldPatch(a, b, c, d)), slots[first], south))
    col += PATCH
  }
  walk[0] = first
  walk[1] = second
  walk[2] = third
  walk[3] = fourth
  walk[4] = below
  return (walk[COLUMN] = col)
}

/** A row's slots in four columns, if only the given run ends among them. */
function readOneEnd(ends: Items<i32>, slots: Items<i32>, run: i32, columns: v128): v128 {
  return inline.always(readOn(ends, slots, run, columns, v128.load32_splat(slots.addressOf(run))))
}

/** Puts the next run's slot in the columns that lie past this run's end. */
function readOn(ends: Items<i32>, slots: Items<i32>, run: i32, columns: v128, row: v128): v128 {
  const within = i32x4.gt_s(v128.load32_splat(ends.addressOf(run)), columns)
  return v128.bitselect(row, v128.load32_splat(slots.addressOf(run + 1)), within)
}

/** The subtree of four rows of four slots. */
function foldPatch(a: v128, b: v128, c: v128, d: v128): i32 {
  nodes.reserve(PATCH_NODES)
  const nw = inline.always(join(v128.shuffle<i64>(a, b, 0, 2)))
  const ne = inline.always(join(v128.shuffle<i64>(a, b, 1, 3)))
  const sw = inline.always(join(v128.shuffle<i64>(c, d, 0, 2)))
  const se = inline.always(join(v128.shuffle<i64>(c, d, 1, 3)))
  return inline.always(join(i32x4(nw, ne, sw, se)))
}
