import { cells, listCells, sortCells, startWalks, STRIP_LEVEL } from './border-cells'
import { fillTile, nextCell, startFilling } from './colour-table-fill'
import { packTile } from './pack-tile'
import { keyOf } from './pairs'
import { Runs } from './runs'

/** 2^level rows of a grid, and the rows of the coarser grid that such bands have been folded into. */
export const band = new Runs()
export const tiles = new Runs()

export const bandEnds = band.ends
export const bandSlots = band.slots
export const bandRowStarts = band.rowStarts
export const tileEnds = tiles.ends
export const tileSlots = tiles.slots
export const tileRowStarts = tiles.rowStarts

export function clearTiles(): void {
  tiles.clear()
}

/** Adds a row to `tiles`, whose cells are the band's square tiles and whose slots are those tiles' subtrees. */
export function foldBand(depth: i32, level: i32, packs: bool): void {
  const side = 1 << depth
  const stripLevel = min(depth, STRIP_LEVEL)
  let tile = 0
  let topRun = 0
  startWalks(band)
  for (let busyCol = 0; busyCol < side;) {
    const strip = busyCol >> stripLevel
    const firstTile = strip << (stripLevel - level)
    busyCol = listCells(band, level, (strip + 1) << stripLevel, side)
    const count = cells.length
    sortCells(stripLevel + level)
    startFilling()
    while (nextCell < count) {
      const busyTile = firstTile + (keyOf(cells.items[nextCell]) >> (2 * level))
      // Tiles without a border cell are uniform, and alike up to the next tile that has one.
      if (busyTile > tile) tiles.add(busyTile, band.slots.items[(topRun = runAt(tile << level, topRun))])
      topRun = runAt(busyTile << level, topRun)
      tile = busyTile + 1
      const root = fillTile(busyTile - firstTile, level, band.slots.items[topRun])
      tiles.add(tile, packs ? packTile(root) : root)
    }
  }
  if (tile << level < side) tiles.add(side >> level, band.slots.items[runAt(tile << level, topRun)])
  tiles.endRow()
}

/** The run of the band's top row that holds a column, at or after `run`. */
function runAt(col: i32, run: i32): i32 {
  while (band.ends.items[run] <= col) run++
  return run
}
