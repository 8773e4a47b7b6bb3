import type { Ink } from '../../drawing/blend'
import type { WriteRequest } from '../format'
import { markupText } from '../markup-text'
import { TextSink } from '../text-sink'
import { BAND_HEIGHT, Scene } from './scene'

const MAX_LABEL = 32
const MAX_LEGEND_COLUMNS = 2

export async function writeSvg({ dataset, output, options, job }: WriteRequest<'region'>): Promise<void> {
  const scene = new Scene(dataset, options)
  const { height, scale } = scene
  const legend = legendMarkup(scene)
  const width = scene.width + legend.width
  const text = new TextSink(await output.open())
  text.add(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n` +
      `<title>${markupText(dataset.name)}</title>\n<g transform="scale(${scale})" shape-rendering="crispEdges">\n`,
  )
  for (let top = 0; top < height; top += BAND_HEIGHT) {
    const paths = new Map<Ink, string>()
    let outlines = ''
    scene.paintBand(top, (x, y, side, ink, outlined) => {
      // A block is written once, with the band that it starts in.
      if (top > 0 && y * scale < top) return
      paths.set(ink, `${paths.get(ink) ?? ''}M${x} ${y}h${side}v${side}h-${side}z`)
      if (outlined) outlines += `M${x} ${y + side}v-${side}h${side}`
    })
    for (const [ink, path] of paths) text.add(`<path fill="${colourOf(ink)}" d="${path}"/>\n`)
    if (outlines) {
      text.add(`<path fill="none" stroke="#101622" stroke-opacity=".3" stroke-width="${1 / scale}" d="${outlines}"/>\n`)
    }
    await text.flush()
    await job.checkpoint('Drawing', top / height)
  }
  text.add(`</g>\n${legend.markup}</svg>\n`)
  await text.flush()
}

function colourOf(ink: Ink): string {
  return `#${[0, 8, 16].map((shift) => ((ink >> shift) & 255).toString(16).padStart(2, '0')).join('')}`
}

/** A panel to the right of the map; nothing when the entries do not fit its height. */
function legendMarkup(scene: Scene): { width: number; markup: string } {
  const { title, entries } = scene.legend()
  const em = Math.max(Math.round(Math.max(scene.width, scene.height) / 90), 11)
  const line = Math.round(1.5 * em)
  const rows = Math.floor(scene.height / line) - 2
  if (entries.length === 0 || entries.length > rows * MAX_LEGEND_COLUMNS) return { width: 0, markup: '' }

  const labels = [title, ...entries.map(({ label }) => label)].map((label) => {
    const letters = Array.from(label)
    return letters.length > MAX_LABEL ? `${letters.slice(0, MAX_LABEL - 1).join('')}…` : label
  })
  // The viewer picks the font, so widths are a generous guess: East Asian letters are square.
  const ems = labels.map((label) => 0.7 * label.length + 0.3 * (label.match(/[\u2e80-\uffff]/g)?.length ?? 0))
  const columnWidth = Math.ceil((Math.max(...ems) + 2.5) * em)
  const width = em + Math.ceil(entries.length / rows) * columnWidth
  const items = entries.map(({ ink }, i) => {
    const [x, y] = [em + Math.floor(i / rows) * columnWidth, (2 + (i % rows)) * line]
    return (
      `<rect x="${x}" y="${y - em}" width="${em}" height="${em}" fill="${colourOf(ink)}"/>` +
      `<text x="${x + line}" y="${y - Math.round(em / 7)}">${markupText(labels[i + 1])}</text>\n`
    )
  })
  const markup =
    `<g transform="translate(${scene.width})" font-family="sans-serif" font-size="${em}" fill="#101622">\n` +
    `<rect width="${width}" height="${scene.height}" fill="#fff"/>\n` +
    `<text x="${em}" y="${line - Math.round(em / 7)}" font-weight="bold">${markupText(labels[0])}</text>\n${items.join('')}</g>\n`
  return { width, markup }
}
