import type { Axis, ChartSpec } from './chart'
import type { Scales } from './marks'

/** What a chart holds near a pixel, and the pixel of that point or span. */
export interface Readout {
  series: number
  /** Of the point or span within its series. */
  index: number
  x: number
  y: number
  lines: string[]
}

/** The nearest point, or in a chart without points the band under the pixel. */
export function readChart(chart: ChartSpec, scales: Scales, atX: number, atY: number): Readout | null {
  let point: Omit<Readout, 'lines'> | undefined
  let band: Readout | null = null
  let least = Infinity
  for (const [number, series] of chart.series.entries()) {
    if (series.kind === 'band') {
      const { along, spans, name } = series
      const at = along === 'x' ? atX : atY
      const index = spans.findIndex(
        ([from, to]) => (scales[along].place(from) - at) * (scales[along].place(to) - at) <= 0,
      )
      if (index >= 0)
        band = { series: number, index, x: atX, y: atY, lines: [name, fact(chart[along], ...spans[index])] }
      continue
    }
    for (let index = 0; index < series.x.length; index++) {
      const x = scales.x.place(series.x[index])
      const y = scales.y.place(series.y[index])
      const distance = (x - atX) ** 2 + (y - atY) ** 2
      if (distance < least) [least, point] = [distance, { series: number, index, x, y }]
    }
  }
  const series = point && chart.series[point.series]
  if (!point || !series || series.kind === 'band') return band
  return { ...point, lines: [series.name, fact(chart.x, series.x[point.index]), fact(chart.y, series.y[point.index])] }
}

function fact({ label, categories }: Axis, ...values: number[]): string {
  const texts = values.map(
    (value) =>
      categories?.[value] ??
      value.toLocaleString(
        'en-US',
        Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 },
      ),
  )
  return `${label}: ${texts.join(' to ')}`
}
