import type { RegionSummary } from '../../shared/datasets/summary'
import { classColor, levelColor } from '../../shared/drawing/palette'
import type { LayerStyle } from '../../shared/drawing/style'
import { describeValue } from '../text/describe-layer'
import { formatCount } from '../text/numbers'

/** Each part is worked out only for the rows in view, since a tree may have a million classes. */
export interface LegendEntry {
  label: string
  color: () => string
  figure: () => string
}

export function legendEntries(
  { classes, blocksByLevel, grid }: RegionSummary,
  { colorBy, palette }: Pick<LayerStyle, 'colorBy' | 'palette'>,
): LegendEntry[] {
  if (colorBy === 'level') {
    return blocksByLevel
      .flatMap((blocks, level) =>
        blocks === 0
          ? []
          : { label: `Level ${level}`, color: () => levelColor(level, grid.depth), figure: () => formatCount(blocks) },
      )
      .reverse()
  }
  const largest = classes.reduce((most, entry) => Math.max(most, entry.class), 0)
  return classes.map((entry) => ({
    label: describeValue(entry.value),
    color: () => classColor(palette, entry.class, largest),
    figure: () => formatCount(entry.cells),
  }))
}
