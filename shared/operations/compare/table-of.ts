import { createTable, type AttributeTable, type Field, type Value } from '../../vector/attribute-table'

export type Column<Row> = [name: string, type: Field['type'], valueOf: (row: Row) => Value]

export function tableOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): AttributeTable {
  const fields = columns.map(([name, type]) => ({ name, type }))
  return createTable(fields, rows.length, (index) => rows.map(columns[index][2]))
}
