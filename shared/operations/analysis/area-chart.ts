import type { ChartSpec } from '../../charts/chart'
import type { Value } from '../../vector/attribute-table'
import { areaUnit, labelOf, type GroundUnit } from './describe-areas'

/** The reports of `stats`, `patch-sizes` and `crosstab`, as far as a chart needs them. */
export type AreaReport = { unit: GroundUnit } & (
  | { classes: readonly { value: Value; area: number }[] }
  | { patches: readonly { patch: number; value: Value; area: number }[] }
  | { pairs: readonly { a: Value; b: Value; aEmpty: boolean; bEmpty: boolean; area: number }[] }
)

const MOST_BARS = 12
const LONGEST_LABEL = 28

/** The largest areas as bars. Of a cross-tabulation, those that the layers share, if there are any. */
export function areaChart(report: AreaReport): ChartSpec {
  const [what, bars] = barsOf(report)
  const shown = [...bars].sort((p, q) => q[1] - p[1]).slice(0, MOST_BARS)
  const { name, size } = areaUnit(shown.at(0)?.[1] ?? 0, report.unit)
  const categories = shown.map(([text]) =>
    text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text,
  )
  return {
    title:
      shown.length < bars.length ? `The ${shown.length} largest of ${bars.length} ${what}` : `Areas of the ${what}`,
    x: { label: '', categories },
    y: { label: `Area, ${name}`, min: 0 },
    series: [{ kind: 'bar', name: 'Area', x: shown.map((_, i) => i), y: shown.map(([, area]) => area / size) }],
  }
}

function barsOf(report: AreaReport): [what: string, bars: [label: string, area: number][]] {
  if ('classes' in report) return ['classes', report.classes.map(({ value, area }) => [labelOf(value), area])]
  if ('patches' in report) {
    return ['patches', report.patches.map(({ patch, value, area }) => [`${labelOf(value)} #${patch}`, area])]
  }
  const shared = report.pairs.filter(({ aEmpty, bEmpty }) => !aEmpty && !bEmpty)
  const bars = (shared.length > 0 ? shared : report.pairs).map(({ a, b, aEmpty, bEmpty, area }): [string, number] => [
    `${labelOf(aEmpty ? undefined : a)} | ${labelOf(bEmpty ? undefined : b)}`,
    area,
  ])
  return [shared.length > 0 ? 'overlaps' : 'pairs', bars]
}
