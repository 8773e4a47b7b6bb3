import { METHOD_NAMES, METHODS } from '../../edge-trees/edge-tree'
import type { ComparisonReport } from './comparison'
import { describeGrid, figureRows, type FigureRow } from './figures'

export function describeComparison(report: ComparisonReport): string[] {
  const rows: FigureRow[] = [{ label: '', cells: METHODS.map((method) => METHOD_NAMES[method]) }, ...figureRows(report)]
  const labelWidth = Math.max(...rows.map(({ label }) => label.length))
  const width = 3 + Math.max(...rows.flatMap(({ cells }) => cells.map((cell) => cell.length)))
  const lines = rows.map(
    ({ label, kind, cells }) =>
      (kind ? `  ${label}` : label).padEnd(labelWidth) + cells.map((cell) => cell.padStart(width)).join(''),
  )
  return [`${describeGrid(report)}.`, '', ...lines, '', report.sentence]
}
