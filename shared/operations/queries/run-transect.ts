import { UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { createTable, type Field } from '../../vector/attribute-table'
import type { VectorLayer } from '../../vector/layer'
import type { Outcome } from '../operation'
import { treeToAsk } from './class-source'
import type { Quadtree } from './quadtree'
import { typeOf } from './tag'
import { traceTransect, type Position, type Transect } from './trace-transect'

export interface TransectReport extends Omit<Transect, 'stretches'> {
  stretches: number
}

export async function runTransect(
  input: VectorLayer | Quadtree,
  { line, field }: { line: string; field: string | undefined },
  job: Job,
): Promise<Outcome<TransectReport>> {
  const points = parseLine(line)
  const tree = await treeToAsk(input, { field }, job)
  const { stretches, ...facts } = await traceTransect(tree, points, job)
  if (stretches.every((stretch) => stretch.class === 0)) {
    job.warn(`The line meets nothing. The grid of ${tree.name} spans ${tree.grid.extent.join(', ')}: check the units.`)
  }
  const fields = ['from', 'to', 'length', 'value', 'from_x', 'from_y', 'to_x', 'to_y'].map((name): Field => ({
    name,
    type: name === 'value' ? typeOf(tree.legend) : 'real',
  }))
  const rows = stretches.map(({ from, to, value, start, end }) => [from, to, to - from, value, ...start, ...end])
  const table = createTable(fields, rows.length, (index) => rows.map((row) => row[index]))
  return { output: { kind: 'table', name: input.name, table }, report: { ...facts, stretches: rows.length } }
}

function parseLine(text: string): Position[] {
  const numbers = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number)
  if (numbers.length < 4 || numbers.length % 2 === 1 || !numbers.every(Number.isFinite)) {
    throw new UsageError(`Line (--line) must be two or more points, as "x,y x,y", not ${JSON.stringify(text)}.`)
  }
  return Array.from({ length: numbers.length / 2 }, (_, point) => [numbers[2 * point], numbers[2 * point + 1]])
}
