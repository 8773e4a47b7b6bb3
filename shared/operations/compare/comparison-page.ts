import { leafKindColor } from '../../drawing/palette'
import { METHOD_NAMES, METHODS } from '../../edge-trees/edge-tree'
import { htmlPage } from '../../formats/html/page'
import { markupText } from '../../formats/markup-text'
import { describeCrs } from '../tree-report'
import type { Comparison, ComparisonReport } from './comparison'
import { comparisonCharts } from './comparison-charts'
import { describeGrid, figureRows, LEAF_LEGEND } from './figures'
import { chartFigure, FIGURE_STYLE, figureMarkup, figureRow, paragraph } from './page-parts'
import { treePicture } from './tree-picture'

export function comparisonPage(name: string, report: ComparisonReport, trees: Comparison['trees']): string {
  const pictures = METHODS.map((method) => figureMarkup(METHOD_NAMES[method], treePicture(trees[method])))
  const charts = comparisonCharts(report).map((chart) => chartFigure(chart))
  const field = report.field === null ? '' : ` Classes by ${report.field}.`
  const body = [
    FIGURE_STYLE,
    `<p><strong>${markupText(report.sentence)}</strong></p>`,
    paragraph(`${describeGrid(report)}.${field} CRS: ${describeCrs(report)}. Extent: ${report.extent.join(', ')}.`),
    figureRow(pictures, 14),
    figureTable(report),
    figureRow(charts, 22),
  ]
  return htmlPage(`Three quadtrees of ${name}`, body.join('\n'))
}

function figureTable(report: ComparisonReport): string {
  const head = METHODS.map((method) => `<th class="number">${METHOD_NAMES[method]}</th>`)
  const rows = figureRows(report).map(({ label, kind, cells }) => {
    const heading = kind
      ? `<td><span class="swatch" style="background: ${leafKindColor(kind)}"></span>${label}: ${LEAF_LEGEND[kind].meaning}</td>`
      : `<th scope="row">${markupText(label)}</th>`
    return `<tr>${heading}${cells.map((cell) => `<td class="number">${cell}</td>`).join('')}</tr>\n`
  })
  return `<table style="width: 100%">\n<tr><td></td>${head.join('')}</tr>\n${rows.join('')}</table>`
}
