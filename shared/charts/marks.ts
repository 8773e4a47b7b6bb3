import type { BandSeries, PointSeries, Series } from './chart'
import type { Scale } from './scale'
import { element, pixels, type SvgNode } from './svg'

/** After Okabe and Ito's colour-blind-safe set, in tones that read on light and on dark. */
const COLORS = ['#2f86cc', '#d9730d', '#14a07a', '#c9679f', '#8a8f99', '#b39412', '#8073d1']
const DASHES = [undefined, '6 3', '2 2.5', '8 3 2 3', '4 4']

/** Paths about the current point: circle, square, triangle, diamond, and a triangle upside down. */
const MARKERS = [
  'm-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0-5.2 0',
  'm-2.4-2.4h4.8v4.8h-4.8z',
  'm0-3.4l3.2 5.6h-6.4z',
  'm0-3.4l3.4 3.4l-3.4 3.4l-3.4-3.4z',
  'm0 3.4l3.2-5.6h-6.4z',
]

const MOST_MARKED_POINTS = 32

export interface Scales {
  x: Scale
  y: Scale
}

/** The place of a series' bars in each group, in pixels from the group's middle. */
export interface BarSlot {
  offset: number
  width: number
}

function seriesColor(series: Series, index: number): string {
  return series.color ?? COLORS[(series.look ?? index) % COLORS.length]
}

export function drawSeries(series: Series, index: number, scales: Scales, slot: BarSlot): SvgNode[] {
  if (series.kind === 'band') return paint(series, index, bandPath(series, scales), '')
  if (series.kind === 'bar') return paint(series, index, barPath(series, scales, slot), '')
  let line = ''
  let markers = ''
  let last = ''
  for (let i = 0; i < series.x.length; i++) {
    const x = pixels(scales.x.place(series.x[i]))
    const y = pixels(scales.y.place(series.y[i]))
    const point = Number.isFinite(x + y) ? `${x} ${y}` : ''
    if (point === last) continue
    if (series.kind === 'step' && last && Number.isFinite(x)) line += `H${x}`
    if (point) line += `${last ? 'L' : 'M'}${point}`
    if (point && isMarked(series)) markers += marker(series, index, point)
    last = point
  }
  return paint(series, index, line, markers)
}

/** A sample of a series for the legend, 20 pixels wide, from its left middle. */
export function drawKey(series: Series, index: number, x: number, y: number): SvgNode[] {
  if (series.kind === 'band' || series.kind === 'bar') return paint(series, index, box(x + 8, y - 5, x + 18, y + 5), '')
  return paint(series, index, `M${x} ${y}h20`, isMarked(series) ? marker(series, index, `${x + 10} ${y}`) : '')
}

function paint(series: Series, index: number, shape: string, markers: string): SvgNode[] {
  const color = seriesColor(series, index)
  if (series.kind === 'band') return [element('path', { d: shape, fill: color, fillOpacity: series.opacity ?? 0.2 })]
  if (series.kind === 'bar') return [element('path', { d: shape, fill: color })]
  const dots = element('path', { d: markers, fill: color })
  if (series.kind === 'scatter') return [dots]
  const strokeDasharray = DASHES[(series.look ?? index) % DASHES.length]
  const stroke = { fill: 'none', stroke: color, strokeWidth: 1.6, strokeLinejoin: 'round', strokeDasharray }
  return [element('path', { d: shape, ...stroke }), dots]
}

function isMarked({ kind, markers, x }: PointSeries): boolean {
  return kind === 'scatter' || (markers ?? (kind === 'line' && x.length <= MOST_MARKED_POINTS))
}

function marker(series: Series, index: number, point: string): string {
  return `M${point}${MARKERS[(series.look ?? index) % MARKERS.length]}`
}

function bandPath({ along, spans }: BandSeries, { x, y }: Scales): string {
  const boxes = spans.map(([from, to]) =>
    along === 'x'
      ? box(x.place(from), y.place(y.min), x.place(to), y.place(y.max))
      : box(x.place(x.min), y.place(from), x.place(x.max), y.place(to)),
  )
  return boxes.join('')
}

function barPath(series: PointSeries, { x, y }: Scales, { offset, width }: BarSlot): string {
  const base = y.place(Math.max(y.min, 0))
  const boxes = Array.from(series.x, (value, i) => {
    const left = x.place(value) + offset
    return box(left, base, left + width, y.place(series.y[i]))
  })
  return boxes.join('')
}

function box(x0: number, y0: number, x1: number, y1: number): string {
  if (!Number.isFinite(x0 + y0 + x1 + y1)) return ''
  return `M${pixels(x0)} ${pixels(y0)}H${pixels(x1)}V${pixels(y1)}H${pixels(x0)}z`
}
