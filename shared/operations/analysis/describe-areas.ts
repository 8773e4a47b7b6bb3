import { counted, grouped } from '../../jobs/wording'
import type { Value } from '../../vector/attribute-table'

export type GroundUnit = 'metre' | null

const LISTED_ROWS = 12

/** Undefined stands for empty cells. */
export function labelOf(value: Value | undefined): string {
  return value === undefined ? '(empty)' : String(value ?? '(no value)')
}

/** The unit in which areas up to `largest` read best. */
export function areaUnit(largest: number, unit: GroundUnit): { name: string; size: number } {
  if (!unit) return { name: 'square units', size: 1 }
  return largest >= 1e6 ? { name: 'km²', size: 1e6 } : { name: 'm²', size: 1 }
}

/** The total, and the largest rows. */
export function describeAreas<Row extends { area: number }>(
  rows: readonly Row[],
  unit: GroundUnit,
  [singular, plural]: [string, string],
  keysOf: (row: Row) => (Value | undefined)[],
): string[] {
  const largest = [...rows].sort((p, q) => q.area - p.area).slice(0, LISTED_ROWS)
  const { name, size } = areaUnit(largest.at(0)?.area ?? 0, unit)
  const written = (area: number): string =>
    `${area / size >= 1e4 ? grouped(area / size) : Number((area / size).toPrecision(5))} ${name}`
  const width = Math.max(0, ...largest.map(({ area }) => written(area).length))
  const rest = rows.length - largest.length
  return [
    `${counted(rows.length, singular, plural)}, covering ${written(rows.reduce((sum, { area }) => sum + area, 0))}`,
    ...largest.map((row) => `  ${written(row.area).padStart(width)}  ${keysOf(row).map(labelOf).join(' | ')}`),
    ...(rest > 0 ? [`  and ${grouped(rest)} smaller`] : []),
  ]
}
