import { summarizeRegion } from '../datasets/summary'
import { EMPTY, type RegionTree } from '../region/tree'
import { inkOf, type LeafInk } from './blend'
import { classRgb, levelRgb } from './palette'
import type { LayerStyle } from './style'

/** Colours a region tree's leaves as the legend does. */
export function regionInk(tree: RegionTree, { colorBy, palette }: LayerStyle): LeafInk {
  const { depth } = tree.grid
  const byLevel = colorBy === 'level'
  const classCount = summarizeRegion(tree).classes.at(-1)?.class ?? 0
  // Filled on first use, since a tile may show few of a million classes.
  const inks = new Int32Array(1 + (byLevel ? depth : classCount))
  return (leaf, level) => {
    if (leaf === EMPTY) return 0
    if (byLevel) return (inks[level] ||= inkOf(levelRgb(level, depth)))
    return (inks[leaf] ||= inkOf(classRgb(palette, leaf, classCount)))
  }
}
