import { cellsOf, type CellReader } from '../../vector/attribute-table'
import { csvCell } from '../csv-cell'
import type { WriteRequest } from '../format'
import { TextSink } from '../text-sink'

/** Cells that were read from text are written as they came, so that "007" and "1.50" keep their digits. */
export async function writeTableCsv({ dataset: { table }, output, job }: WriteRequest<'table'>): Promise<void> {
  const columns: CellReader[] = []
  for (const index of table.fields.keys()) {
    await job.checkpoint('Reading attributes', index / table.fields.length)
    const written = table.text?.(index)
    columns.push(written ? (row) => written[row] : cellsOf(table, index))
  }
  const text = new TextSink(await output.open())
  text.add(`${table.fields.map(({ name }) => csvCell(name)).join()}\n`)
  for (let row = 0; row < table.rowCount; row++) {
    if (text.add(`${columns.map((cell) => csvCell(cell(row))).join()}\n`)) {
      await text.flush()
      await job.checkpoint('Writing', row / table.rowCount)
    }
  }
  await text.flush()
}
