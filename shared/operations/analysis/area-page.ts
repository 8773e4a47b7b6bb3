import { chartSvg } from '../../charts/layout'
import type { TableDataset } from '../../datasets/dataset'
import { columnOf } from '../../formats/features/columns'
import { htmlPage, htmlTable } from '../../formats/html/page'
import { markupText } from '../../formats/markup-text'
import { createTable, type Field, type Value } from '../../vector/attribute-table'
import { areaChart, type AreaReport } from './area-chart'

export type Column<Row> = [name: string, type: Field['type'], valueOf: (row: Row) => Value]

export function legendType(legend: readonly Value[]): Field['type'] {
  const { type } = columnOf('value', legend)
  return type === 'int32' || type === 'int64' || type === 'id' ? 'integer' : type
}

/** Ten digits are more than a ground measure is good for, and keep rounding noise out of a table. */
export function tidy(measure: number): number {
  return Number(measure.toPrecision(10))
}

/** A table whose page also has the report's chart. */
export function areaTable<Row>(
  name: string,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  report: AreaReport,
  note = '',
): TableDataset {
  const fields = columns.map(([heading, type]) => ({ name: heading, type }))
  const table = createTable(fields, rows.length, (index) => rows.map(columns[index][2]))
  const page = (): string => {
    const chart = areaChart(report)
    const units = report.unit ? 'square metres on the ground' : 'square units of the layer'
    const text = markupText(`The table's areas are in ${units}. ${note}`.trim())
    return htmlPage(
      name,
      `<h2>${markupText(chart.title)}</h2>${chartSvg(chart, 960, 340)}\n<p>${text}</p>\n${htmlTable(table)}`,
    )
  }
  return { kind: 'table', name, table, page }
}
