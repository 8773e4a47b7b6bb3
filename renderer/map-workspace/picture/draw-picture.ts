import type { Layer } from '../../project/layer'
import { token } from '../../theme/use-theme'
import { legendColumns, type ClassesInView, type LegendRow } from './legend-columns'

export interface MapPicture {
  map: HTMLCanvasElement
  /** The map's pixels to each pixel of the layout. */
  ratio: number
  title: string
  /** Those that the legend lists. */
  layers: readonly Layer[]
  inView: ClassesInView
  scale: { text: string; pixels: number }
  credit: string | null
}

const MARGIN = 16
const TITLE_HEIGHT = 34
const FOOT_HEIGHT = 26
const ROW_HEIGHT = 19
const SWATCH = 12
const LABEL_INDENT = 20
const WIDEST_LABEL = 190

type Context = CanvasRenderingContext2D

function setType(context: Context, kind: LegendRow['kind'] | 'title'): void {
  const size = kind === 'title' ? '600 18px' : kind === 'heading' ? '600 12px' : '12px'
  context.font = `${size} ${token('--font')}`
  context.fillStyle = token(kind === 'note' ? '--ink-muted' : '--ink')
}

function shortened(context: Context, text: string, width: number): string {
  if (context.measureText(text).width <= width) return text
  // No letter is narrower than a pixel.
  const letters = Array.from(text).slice(0, width)
  while (letters.length > 0 && context.measureText(`${letters.join('')}…`).width > width) letters.pop()
  return `${letters.join('')}…`
}

/** Lays out the title, the map, its legend to the right, and the scale bar and credit beneath, in the window's theme. */
export function drawPicture(
  canvas: HTMLCanvasElement,
  { map, ratio, title, layers, inView, scale, credit }: MapPicture,
): void {
  const context = canvas.getContext('2d')!
  const [width, height] = [map.width / ratio, map.height / ratio]
  const top = MARGIN + (title ? TITLE_HEIGHT : 0)
  const columns = legendColumns(layers, Math.max(Math.floor(height / ROW_HEIGHT), 1), inView)
  const widths = columns.map((rows) => Math.max(...rows.map((row) => widthOf(context, row))) + MARGIN)
  const fullWidth = widths.reduce((sum, each) => sum + each, width + 2 * MARGIN)
  canvas.width = Math.ceil(fullWidth * ratio)
  canvas.height = Math.ceil((top + height + FOOT_HEIGHT + MARGIN / 2) * ratio)

  context.fillStyle = token('--surface')
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.scale(ratio, ratio)
  context.textBaseline = 'middle'
  context.fillStyle = token('--map-plane')
  context.fillRect(MARGIN, top, width, height)
  context.drawImage(map, MARGIN, top, width, height)
  context.strokeStyle = token('--line-strong')
  context.strokeRect(MARGIN - 0.5, top - 0.5, width + 1, height + 1)
  setType(context, 'title')
  context.fillText(shortened(context, title, fullWidth - 2 * MARGIN), MARGIN, MARGIN + 11)

  let left = width + 2 * MARGIN
  for (const [index, rows] of columns.entries()) {
    rows.forEach((row, line) => drawRow(context, row, left, top + line * ROW_HEIGHT + SWATCH / 2))
    left += widths[index]
  }

  const foot = top + height + FOOT_HEIGHT / 2 + 2
  setType(context, 'line')
  context.fillRect(MARGIN, foot + 2, scale.pixels, 2)
  for (const x of [0, scale.pixels - 1]) context.fillRect(MARGIN + x, foot - 4, 1, 6)
  context.fillText(scale.text, MARGIN + scale.pixels + 6, foot)
  setType(context, 'note')
  context.textAlign = 'right'
  const used = scale.pixels + context.measureText(scale.text).width + MARGIN
  if (credit) context.fillText(credit, MARGIN + width, foot, width - used)
}

function widthOf(context: Context, { text, kind, color }: LegendRow): number {
  setType(context, kind)
  return Math.ceil(Math.min(context.measureText(text).width, WIDEST_LABEL)) + (color ? LABEL_INDENT : 0)
}

function drawRow(context: Context, { text, kind, color, opacity = 1 }: LegendRow, x: number, y: number): void {
  setType(context, kind)
  context.fillText(shortened(context, text, WIDEST_LABEL), x + (color ? LABEL_INDENT : 0), y)
  if (!color) return
  const [width, height] = kind === 'line' ? [SWATCH, 2] : kind === 'point' ? [6, 6] : [SWATCH, SWATCH]
  context.fillStyle = color
  context.globalAlpha = opacity
  context.beginPath()
  context.roundRect(x + (SWATCH - width) / 2, y - height / 2, width, height, kind === 'point' ? 3 : 1)
  context.fill()
  context.globalAlpha = 1
}
