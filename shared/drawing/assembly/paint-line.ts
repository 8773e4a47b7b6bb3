// Paints a line of pixels from the window. Each step is a loop of its own with next to no branch, since what the next
// pixel needs cannot be predicted.
import { LARGEST_TILE, LEVEL_MASK, SLOT, VARIES } from '../block-layout'
import { height, squares, width } from './block-window'
import { fillLine, findBlocks, placeCentres } from './fill-line'
import { fillAt, overlay } from './host'
import { BLOCKS, CLASSES, EDGES, FILLS, INKS, LEVELS, XS, YS } from './line'
import { outlineBlocks } from './outline-blocks'
import { sampleEdges, spreadSamples } from './sample-edges'

export const pixels = heap.alloc(4 * LARGEST_TILE * LARGEST_TILE)
/** The number of the leaf at each pixel's centre; 0 where that is clear or a speck. */
export const classes = heap.alloc(4 * LARGEST_TILE * LARGEST_TILE)

let cellPointsAtOneSquare: f32 = 0
let hasContents = false

/** `cellPoints` is what a cell's side would be in CSS pixels if a square were one pixel wide. */
export function setScene(cellPoints: f32, contents: bool): void {
  cellPointsAtOneSquare = cellPoints
  hasContents = contents
}

/**
 * Paints `count` pixels from number `first` on. With s in pixels from their middle, x is `x0 + x1 * s + x2 * s^2` and
 * likewise y. A step of one pixel down would move them by `xDown` and `yDown`.
 */
// prettier-ignore
export function paintLine(
  first: i32, count: i32, x0: f32, x1: f32, x2: f32, y0: f32, y1: f32, y2: f32, xDown: f32, yDown: f32
): void {
  placeCentres(XS, count, x0, x1, x2)
  placeCentres(YS, count, y0, y1, y2)
  findBlocks(count)

  const xPixels: f32 = 1 / sqrt(x1 * x1 + xDown * xDown + 1e-20)
  const yPixels: f32 = 1 / sqrt(y1 * y1 + yDown * yDown + 1e-20)
  const xReach: f32 = 0.499 * (abs(x1) + abs(xDown)) * xPixels
  const yReach: f32 = 0.499 * (abs(y1) + abs(yDown)) * yPixels
  const listed = fillLine(count, xPixels, yPixels, xReach, yReach)
  if (hasContents) fillVarying(listed)
  spreadSamples(x1, y1, xDown, yDown)
  sampleEdges(listed)
  outlineBlocks(count, cellPointsAtOneSquare * min(xPixels, yPixels))
  if (hasContents) overlayContents(listed)
  memory.copy(pixels + 4 * first, INKS, 4 * count)
  memory.copy(classes + 4 * first, CLASSES, 4 * count)
}

/** What `classes` would have for a pixel with this centre. */
export function classAt(x: f32, y: f32): i32 {
  if (!(x >= 0 && y >= 0 && x < <f32>width && y < <f32>height)) return 0
  const slot = load<i32>(load<u32>(squares + 4 * (<i32>y * width + <i32>x)), 4 * SLOT)
  return slot < 0 ? ~slot : 0
}

function fillVarying(listed: i32): void {
  for (let entry = 0; entry < listed; entry += 4) {
    const pixel = load<i32>(entry, EDGES)
    const level = load<i32>(pixel, LEVELS)
    if (!(level & VARIES)) continue
    const block = load<u32>(pixel, BLOCKS)
    const left = max<f32>(load<f32>(block), 0)
    const top = max<f32>(load<f32>(block, 4), 0)
    const slot = load<i32>(block, 4 * SLOT)
    const ink = fillAt(slot, level & LEVEL_MASK, left, top, load<f32>(pixel, XS), load<f32>(pixel, YS))
    store<i32>(pixel, ink, FILLS)
    store<i32>(pixel, ink, INKS)
  }
}

function overlayContents(listed: i32): void {
  for (let entry = 0; entry < listed; entry += 4) {
    const pixel = load<i32>(entry, EDGES)
    if (load<i32>(pixel, LEVELS) <= LEVEL_MASK) continue
    const slot = load<i32>(load<u32>(pixel, BLOCKS), 4 * SLOT)
    store<i32>(pixel, overlay(slot, load<f32>(pixel, XS), load<f32>(pixel, YS), load<i32>(pixel, INKS)), INKS)
  }
}
