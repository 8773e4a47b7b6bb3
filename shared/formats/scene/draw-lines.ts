import { strToU8 } from 'fflate'
import { boundsOf } from '../../grid/bounds'
import type { Job } from '../../jobs/job'
import { markupText } from '../markup-text'
import { DEFAULT_PICTURE_SIZE } from '../output-formats'

/** All in pixels, with y downwards. */
export interface Page {
  width: number
  height: number
  penWidth: number
  /** x and y of both ends of each line. */
  ends: Float64Array
}

/** Shares of the picture's longer side. */
const MARGIN = 0.02
const PEN = 1 / 1000

export function layOut(lines: Float64Array, size = DEFAULT_PICTURE_SIZE): Page {
  const [west, south, east, north] = boundsOf(lines) ?? [0, 0, 1, 1]
  const margin = MARGIN * size
  const scale = (size - 2 * margin) / (Math.max(east - west, north - south) || 1)
  return {
    width: Math.max(Math.round((east - west) * scale + 2 * margin), 1),
    height: Math.max(Math.round((north - south) * scale + 2 * margin), 1),
    penWidth: Math.max(PEN * size, 1),
    ends: lines.map((place, i) => margin + scale * (i % 2 ? north - place : place - west)),
  }
}

export function drawSvg({ width, height, penWidth, ends }: Page, title: string): Uint8Array {
  const point = (at: number): string => `${Number(ends[at].toFixed(2))} ${Number(ends[at + 1].toFixed(2))}`
  const moves = Array.from({ length: ends.length / 4 }, (_, line) => `M${point(4 * line)}L${point(4 * line + 2)}`)
  return strToU8(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n` +
      `<title>${markupText(title)}</title>\n<rect width="${width}" height="${height}" fill="#fff"/>\n` +
      `<path fill="none" stroke="#000" stroke-width="${penWidth}" stroke-linecap="round" d="${moves.join('\n')}"/>\n</svg>\n`,
  )
}

/** Black on white, smoothed by each pixel's distance from the nearest line. */
export async function drawPng(page: Page, job: Job): Promise<Uint8Array> {
  const { width, height, ends } = page
  const data = new Uint8Array(width * height).fill(255)
  for (let at = 0; at < ends.length; at += 4) {
    if (at % 256 === 0) await job.checkpoint('Drawing', at / ends.length)
    drawLine(page, at, data)
  }
  return (await import('fast-png')).encode({ width, height, data, channels: 1 })
}

function drawLine({ width, height, penWidth, ends }: Page, at: number, greys: Uint8Array): void {
  const [x0, y0, x1, y1] = ends.subarray(at, at + 4)
  const [dx, dy] = [x1 - x0, y1 - y0]
  const reach = penWidth / 2 + 0.5
  const share = (value: number): number => Math.min(Math.max(value, 0), 1)
  const lastRow = Math.min(Math.max(y0, y1) + reach, height - 1)
  for (let row = Math.max(Math.floor(Math.min(y0, y1) - reach), 0); row <= lastRow; row++) {
    const y = row + 0.5 - y0
    // The part of the line that comes within reach of this row.
    const from = x0 + dx * (dy ? share((y - reach) / dy) : 0)
    const to = x0 + dx * (dy ? share((y + reach) / dy) : 1)
    const lastCol = Math.min(Math.max(from, to) + reach, width - 1)
    for (let col = Math.max(Math.floor(Math.min(from, to) - reach), 0); col <= lastCol; col++) {
      const x = col + 0.5 - x0
      const along = share((x * dx + y * dy) / (dx * dx + dy * dy || 1))
      const ink = share(reach - Math.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2))
      greys[row * width + col] = Math.min(greys[row * width + col], 255 * (1 - ink))
    }
  }
}
