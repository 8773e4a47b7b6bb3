import type { ChartSpec } from '../../charts/chart'
import { chartSvg } from '../../charts/layout'
import { markupText } from '../../formats/markup-text'

export const FIGURE_STYLE = `<style>
.row { display: grid; grid-template-columns: repeat(auto-fit, minmax(var(--least), 1fr)); gap: 0 1.5rem }
figure { margin: 0 0 1rem } figure h2 { margin: 1.25rem 0 0.5rem } figure p { margin: 0.25rem 0; font-size: 0.9rem }
.swatch { display: inline-block; width: 0.75em; height: 0.75em; margin: 0 0.5em 0 1em; border-radius: 2px }
</style>`

/** `picture` is markup; the rest is text. */
export function figureMarkup(title: string, picture: string, notes: readonly string[] = []): string {
  return `<figure><h2>${markupText(title)}</h2>${picture}${notes.map(paragraph).join('')}</figure>\n`
}

export function chartFigure(chart: ChartSpec, notes?: readonly string[]): string {
  return figureMarkup(chart.title, chartSvg(chart, 480, 300), notes)
}

/** Side by side, where each can be `leastRem` wide. */
export function figureRow(figures: readonly string[], leastRem: number): string {
  return `<div class="row" style="--least: ${leastRem}rem">\n${figures.join('')}</div>`
}

export function paragraph(text: string): string {
  return `<p>${markupText(text)}</p>`
}
