import { cells, sortCells, STRIP_LEVEL } from './border-cells'
import { listPatches, PATCH_LEVEL, startWalks } from './border-patches'
import { fillTile, nextCell, startFilling } from './colour-table-fill'
import { flushNodes, join, nodes, numberNodesFrom } from './nodes'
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

/** Enough nodes to be worth a call into the host. */
const NODE_BATCH = 1 << 12

export function clearTiles(): void {
  tiles.clear()
}

/**
 * Adds a row to `tiles`, whose cells are the band's square tiles and whose slots are those tiles' subtrees. Their nodes
 * are packed, or else go to the host.
 */
export function foldBand(depth: i32, level: i32, packs: bool): void {
  if (level >= PATCH_LEVEL) foldStrips(depth, level, packs)
  else {
    const root = level == 0 ? band.slots.items[0] : joinFourCells()
    tiles.add(1, packs ? packTile(root) : root)
    releaseNodes(packs)
  }
  tiles.endRow()
}

function foldStrips(depth: i32, level: i32, packs: bool): void {
  const side = 1 << depth
  const stripLevel = min(depth, STRIP_LEVEL + PATCH_LEVEL)
  const fillLevel = level - PATCH_LEVEL
  let tile = 0
  let topRun = 0
  startWalks(band)
  for (let busyCol = 0; busyCol < side;) {
    const strip = busyCol >> stripLevel
    const firstTile = strip << (stripLevel - level)
    busyCol = listPatches(band, level, (strip + 1) << stripLevel, side)
    const count = cells.length
    sortCells(stripLevel - PATCH_LEVEL + fillLevel)
    startFilling()
    while (nextCell < count) {
      const busyTile = firstTile + (keyOf(cells.items[nextCell]) >> (2 * fillLevel))
      // Tiles without a listed patch are uniform, and alike up to the next tile that has one.
      if (busyTile > tile) tiles.add(busyTile, band.slots.items[(topRun = runAt(tile << level, topRun))])
      topRun = runAt(busyTile << level, topRun)
      tile = busyTile + 1
      const root = fillTile(busyTile - firstTile, fillLevel, band.slots.items[topRun])
      tiles.add(tile, packs ? packTile(root) : root)
    }
    releaseNodes(packs)
  }
  if (tile << level < side) tiles.add(side >> level, band.slots.items[runAt(tile << level, topRun)])
}

function releaseNodes(packed: bool): void {
  if (packed) numberNodesFrom(0)
  else if (nodes.length >= NODE_BATCH) flushNodes()
}

/** A grid of depth 1, which is smaller than a patch. */
function joinFourCells(): i32 {
  const slots = band.slots.items
  const lower = band.rowStarts.items[1]
  nodes.reserve(1)
  return join(i32x4(slots[0], slots[runAt(1, 0)], slots[lower], slots[runAt(1, lower)]))
}

/** The run that holds a column, at or after `run` in its row. */
function runAt(col: i32, run: i32): i32 {
  while (band.ends.items[run] <= col) run++
  return run
}
