import type { ChartSpec, Series } from './chart'
import { drawKey, drawSeries, type BarSlot, type Scales } from './marks'
import { makeScale } from './scale'
import { element, pixels, svgMarkup, type SvgNode } from './svg'

/** Text and rules take the surrounding `color`, so that a chart follows the theme of its page. */
export interface Layout extends Scales {
  nodes: SvgNode[]
}

const FONT_SIZE = 11
/** Text cannot be measured without a page; this is a generous mean. */
const LETTER_WIDTH = 6.2
const LINE_HEIGHT = 16
/** Marks may pass the axes by this much, so that a marker on an axis stays whole. */
const OVERHANG = 4

/** The chart as markup for a page. */
export function chartSvg(chart: ChartSpec, width: number, height: number): string {
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${width} ${height}`, width, height }
  const { nodes } = layOutChart(chart, width, height)
  return svgMarkup(element('svg', { ...attributes, role: 'img', 'aria-label': chart.title }, nodes))
}

export function layOutChart(chart: ChartSpec, width: number, height: number): Layout {
  const legend = drawLegend((chart.legend ?? chart.series.length > 1) ? chart.series : [], width)
  const top = legend.height + 8
  const bottom = Math.max(height - (chart.x.hidden ? OVERHANG : 2 * LINE_HEIGHT + 2), top + 1)
  const y = makeScale(chart.y, dataRange(chart, 'y'), [bottom, top], 24)
  const tickWidth = LETTER_WIDTH * Math.max(2, ...y.ticks.map(({ text }) => text.length))
  const left = Math.round(chart.y.hidden ? 12 : LINE_HEIGHT + 8 + tickWidth)
  const right = Math.max(width - 16, left + 1)
  const x = makeScale(chart.x, dataRange(chart, 'x'), [left, right], 48)

  // Half pixels keep one-pixel rules sharp.
  const grid = [
    ...(chart.x.categories ? [] : x.ticks).map(({ value }) => `M${Math.round(x.place(value)) + 0.5} ${top}V${bottom}`),
    ...y.ticks.map(({ value }) => `M${left} ${Math.round(y.place(value)) + 0.5}H${right}`),
  ]
  const labels = [
    ...x.ticks.map(({ value, text }) => label(text, x.place(value), bottom + 14, 'middle')),
    ...y.ticks.map(({ value, text }) => label(text, left - 6, y.place(value) + 4, 'end')),
  ]
  if (!chart.x.hidden) labels.push(label(chart.x.label, (left + right) / 2, height - 4, 'middle'))
  if (!chart.y.hidden)
    labels.push(element('g', { transform: 'rotate(-90)' }, [label(chart.y.label, -(top + bottom) / 2, 12, 'middle')]))

  const marks = chart.series.flatMap((series, i) => drawSeries(series, i, { x, y }, barSlot(chart, series, { x, y })))
  // An inner svg clips its content, and needs no id that could clash with another chart's.
  const clip = [left - OVERHANG, top - OVERHANG, right - left + 2 * OVERHANG, bottom - top + 2 * OVERHANG]
  const nodes = [
    element('path', { d: grid.join(''), stroke: 'currentColor', strokeOpacity: 0.14 }),
    element('path', { d: `M${left} ${bottom + 0.5}H${right}`, stroke: 'currentColor', strokeOpacity: 0.5 }),
    element('svg', { x: clip[0], y: clip[1], width: clip[2], height: clip[3], viewBox: clip.join(' ') }, marks),
    element('g', { fill: 'currentColor', fontSize: FONT_SIZE }, [...labels, ...legend.nodes]),
  ]
  return { x, y, nodes }
}

function label(text: string, x: number, y: number, textAnchor: string): SvgNode {
  return element('text', { x: pixels(x), y: pixels(y), textAnchor }, text)
}

function drawLegend(all: Series[], width: number): { nodes: SvgNode[]; height: number } {
  let x = 0
  let row = 0
  const nodes = all.flatMap((series, index) => {
    const room = Math.round(37 + LETTER_WIDTH * series.name.length)
    if (x > 0 && x + room - 13 > width) [x, row] = [0, row + 1]
    const start = x
    const middle = (row + 0.5) * LINE_HEIGHT
    x += room
    return [...drawKey(series, index, start, middle), label(series.name, start + 24, middle + 4, 'start')]
  })
  return { nodes, height: all.length > 0 ? (row + 1) * LINE_HEIGHT : 0 }
}

function dataRange(chart: ChartSpec, axis: 'x' | 'y'): [number, number] {
  const floor = chart[axis].scale === 'log' ? 0 : -Infinity
  let low = Infinity
  let high = -Infinity
  const include = (value: number): void => {
    if (!(value > floor && value < Infinity)) return
    low = Math.min(low, value)
    high = Math.max(high, value)
  }
  for (const series of chart.series) {
    const values = series.kind !== 'band' ? series[axis] : series.along === axis ? series.spans.flat() : []
    const margin = series.kind === 'bar' && axis === 'x' ? barSpacing(series.x) / 2 : 0
    for (let i = 0; i < values.length; i++) {
      include(values[i] - margin)
      include(values[i] + margin)
    }
    if (series.kind === 'bar' && axis === 'y') include(0)
  }
  return [low, high]
}

function barSpacing(values: ArrayLike<number>): number {
  let least = Infinity
  for (let i = 1; i < values.length; i++) least = Math.min(least, Math.abs(values[i] - values[i - 1]) || Infinity)
  return least < Infinity ? least : 1
}

function barSlot(chart: ChartSpec, series: Series, { x }: Scales): BarSlot {
  if (series.kind !== 'bar') return { offset: 0, width: 0 }
  const bars = chart.series.filter(({ kind }) => kind === 'bar')
  const group = 0.8 * (x.place(x.min + (chart.x.categories ? 1 : barSpacing(series.x))) - x.place(x.min))
  const width = group / bars.length
  return { offset: bars.indexOf(series) * width - group / 2, width }
}
