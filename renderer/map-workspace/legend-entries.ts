import type { EdgeTreeSummary, RegionSummary, Summary } from '../../shared/datasets/summary'
import { classColor, leafKindColor, levelColor } from '../../shared/drawing/palette'
import type { LayerStyle } from '../../shared/drawing/style'
import { LEAF_KINDS } from '../../shared/edge-trees/edge-tree'
import { LEAF_LEGEND } from '../../shared/operations/compare/figures'
import { describeValue } from '../text/describe-layer'
import { formatCount } from '../text/numbers'

export type TreeSummary = RegionSummary | EdgeTreeSummary

/** Each part is worked out only for the rows in view, since a tree may have a million classes. */
export interface LegendEntry {
  label: string
  color: () => string
  figure: () => string
}

/** The colour of each class as the tiles draw it. The empty class is clear. */
export function classColorsOf({
  summary,
  style: { palette },
}: {
  summary: Summary
  style: Pick<LayerStyle, 'palette'>
}): (classNumber: number) => string {
  const largest =
    summary.kind === 'edge-tree' ? summary.legend.length : summary.kind === 'region' ? summary.classes.at(-1)?.class : 0
  return (classNumber) => (classNumber === 0 ? 'transparent' : classColor(palette, classNumber, largest ?? 0))
}

export function legendEntries(summary: TreeSummary, style: Pick<LayerStyle, 'colorBy' | 'palette'>): LegendEntry[] {
  const { depth } = summary.grid
  const entry = (label: string, color: () => string, count?: number): LegendEntry => ({
    label,
    color,
    figure: () => (count === undefined ? '' : formatCount(count)),
  })
  if (style.colorBy === 'level') {
    const counts =
      summary.kind === 'region' ? summary.blocksByLevel : Array.from({ length: depth + 1 }, () => undefined)
    return counts
      .flatMap((blocks, level) => (blocks === 0 ? [] : entry(`Level ${level}`, () => levelColor(level, depth), blocks)))
      .reverse()
  }
  const colorOf = classColorsOf({ summary, style })
  if (summary.kind === 'region') {
    return summary.classes.map((each) => entry(describeValue(each.value), () => colorOf(each.class), each.cells))
  }
  if (style.colorBy === 'class') {
    return summary.legend.map((value, index) => entry(describeValue(value), () => colorOf(index + 1)))
  }
  return LEAF_KINDS.filter((kind) => summary.leavesByKind[kind] > 0).map((kind) =>
    entry(LEAF_LEGEND[kind].name, () => leafKindColor(kind), summary.leavesByKind[kind]),
  )
}
