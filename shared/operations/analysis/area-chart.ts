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
const LONGEST_LABEL = 40

/** The largest areas, a row each so that names have room. Of a cross-tabulation, those that the layers share, if there are any. */
export function areaChart(report: AreaReport): ChartSpec {
  const [what, bars] = barsOf(report)
  const shown = [...bars]
    .sort((p, q) => q[1] - p[1])
    .slice(0, MOST_BARS)
    .reverse()
  const { name, size } = areaUnit(shown.at(-1)?.[1] ?? 0, report.unit)
  const categories = shown.map(([text]) =>
    text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text,
  )
  const areas = shown.map(([, area]) => area / size)
  return {
    title:
      shown.length < bars.length ? `The ${shown.length} largest of ${bars.length} ${what}` : `Areas of the ${what}`,
    x: { label: `Area, ${name}`, min: 0 },
    y: { label: '', categories },
    legend: false,
    series: [
      {
        kind: 'line',
        name: 'Area',
        markers: false,
        x: areas.flatMap((area) => [0, area, NaN]),
        y: areas.flatMap((_, row) => [row, row, NaN]),
      },
      { kind: 'scatter', name: 'Area', look: 0, x: areas, y: areas.map((_, row) => row) },
    ],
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
