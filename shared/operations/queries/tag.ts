import { sameCrs, WGS84, type Crs } from '../../crs/crs'
import type { Method } from '../../edge-trees/edge-tree'
import { columnOf } from '../../formats/features/columns'
import { cellSize, type Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { counted, unitSymbol } from '../../jobs/wording'
import { EMPTY } from '../../region/tree'
import { createTable, type AttributeTable, type Field, type Value } from '../../vector/attribute-table'
import type { VectorLayer } from '../../vector/layer'
import type { Settings } from '../parameter'
import { classFinderOf } from './class-finder'
import { treeToAsk } from './class-source'
import type { Quadtree } from './quadtree'
import type { TAG_PARAMETERS } from './query'

export interface Points extends Pick<VectorLayer, 'name' | 'geometry' | 'bounds' | 'crs' | 'table'> {
  namesDegrees?: boolean
}

export interface TagReport {
  method: 'region' | Method
  exact: boolean
  field: string | null
  /** Rows, which the next three add up to. */
  points: number
  tagged: number
  outside: number
  withoutCoordinates: number
  /** Rows in undecided leaves, or within a cell of a border in a region tree. */
  nearBorder: number
}

const ROWS_PER_STEP = 1 << 14

/** The points' table with a `value` column, and the CRS that the points were taken to be in. */
export async function tag(
  input: VectorLayer | Quadtree,
  points: Points,
  settings: Settings<typeof TAG_PARAMETERS>,
  job: Job,
): Promise<{ table: AttributeTable; report: TagReport; crs: Crs | null }> {
  const { name, geometry, bounds, table } = points
  if (table.rowCount > 0 && !bounds) throw new DataError(`${name} has no coordinates: none of its rows has a point.`)
  if (bounds && geometry.type !== 'point') throw new DataError(`${name} holds ${geometry.type}s. Choose points to tag.`)
  if (table.rowCount === 0) job.warn(`${name} is empty: it has no points to tag.`)

  const tree = await treeToAsk(input, settings, job)
  const { crs, coordinates } = await bringToTree(points, tree, settings.pointsCrs, job)
  const { values, split, ...counts } = await lookUp(
    tree,
    { ...geometry, coordinates: inSameTurn(coordinates, tree.grid) },
    job,
  )
  const method = tree.kind === 'region' ? 'region' : tree.method
  const report = { method, exact: method === 'lee-woo', field: tree.field, points: table.rowCount, ...counts } as const

  if (split > 0) job.warn(`The points of ${counted(split, 'multipoint')} lie in different classes. The first decides.`)
  if (bounds && report.tagged === 0) {
    job.warn(
      `No point lies in a feature. The points span ${bounds.join(', ')} and the grid of ${tree.name} ` +
        `${tree.grid.extent.join(', ')}. If they are in another CRS, give it with --points-crs.`,
    )
  }
  if (report.nearBorder > 0) {
    const size = `${Number(cellSize(tree.grid).toPrecision(3))} ${unitSymbol(tree.grid.crs?.unit)}`
    job.warn(
      `A border passes within a cell of ${counted(report.nearBorder, 'point')}, whose value may belong to the other ` +
        `side. A cell is ${size} wide. Lee–Woo on the polygons is exact.`,
    )
  }
  return { table: withValues(points, values, typeOf(tree.legend), job), report, crs }
}

async function bringToTree(
  { name, geometry, bounds, crs: stated, namesDegrees }: Points,
  tree: Quadtree,
  given: string | undefined,
  job: Job,
): Promise<{ crs: Crs | null; coordinates: Float64Array }> {
  const target = tree.grid.crs
  let crs = given === undefined ? stated : await (await import('../../crs/parse')).parseCrs(given)
  const fitsDegrees = bounds?.every((edge, side) => Math.abs(edge) <= (side % 2 ? 90 : 360))
  if (!crs && namesDegrees && fitsDegrees && target && !target.geographic) {
    crs = WGS84
    job.warn(
      `${name} has longitudes and latitudes, so its points were taken to be in WGS 84 and transformed to ` +
        `${target.name}. If they are in another CRS, give it with --points-crs.`,
    )
  }
  if (crs && !target) job.warn(`${tree.name} has no CRS, so it was taken to be in that of the points, ${crs.name}.`)
  if (!crs || !target || sameCrs(crs, target)) return { crs: crs ?? target, coordinates: geometry.coordinates }

  const transform = await (await import('../../crs/transform')).createTransform(crs, target)
  for (const warning of transform.warnings) job.warn(warning)
  const coordinates = geometry.coordinates.slice()
  for (let start = 0; start < coordinates.length; start += ROWS_PER_STEP) {
    await job.checkpoint('Transforming', start / coordinates.length)
    transform.forward(coordinates.subarray(start, start + ROWS_PER_STEP))
  }
  return { crs, coordinates }
}

/** Longitudes from 0 to 360 and from -180 to 180 name the same places. */
function inSameTurn(coordinates: Float64Array, { crs, extent: [west, , east] }: Grid): Float64Array {
  if (crs?.unit !== 'degree') return coordinates
  return coordinates.map((value, i) => {
    if (i & 1 || (value >= west && value < east) || Math.abs(value) > 360) return value
    return value < west ? value + 360 : value - 360
  })
}

async function lookUp(
  tree: Quadtree,
  { coordinates, partStarts, featureStarts }: Points['geometry'],
  job: Job,
): Promise<{ values: Value[]; split: number } & Omit<TagReport, 'method' | 'exact' | 'field' | 'points'>> {
  const finder = classFinderOf(tree)
  const rows = featureStarts.length - 1
  const values = Array<Value>(rows).fill(null)
  const counts = { tagged: 0, outside: 0, withoutCoordinates: 0, nearBorder: 0, split: 0 }
  for (let row = 0; row < rows; row++) {
    if (row % ROWS_PER_STEP === 0) await job.checkpoint('Tagging', row / rows)
    const first = 2 * partStarts[featureStarts[row]]
    const end = 2 * partStarts[featureStarts[row + 1]]
    if (first === end) {
      counts.withoutCoordinates++
      continue
    }
    const found = finder.classAt(coordinates[first], coordinates[first + 1])
    if (finder.isDoubtful(coordinates[first], coordinates[first + 1])) counts.nearBorder++
    let other = first + 2
    while (other < end && finder.classAt(coordinates[other], coordinates[other + 1]) === found) other += 2
    if (other < end) counts.split++
    if (found === EMPTY) counts.outside++
    else {
      counts.tagged++
      values[row] = tree.legend[found - 1]
    }
  }
  return { values, ...counts }
}

export function typeOf(legend: readonly Value[]): Field['type'] {
  const { type } = columnOf('value', legend)
  return type === 'int32' || type === 'int64' || type === 'id' ? 'integer' : type
}

/** Scripts read the tag from `value`, so a column that has that name already gives way. */
function withValues({ name, table }: Points, values: Value[], type: Field['type'], job: Job): AttributeTable {
  const taken = new Set(table.fields.map((field) => field.name.trim().toLowerCase()))
  const fields = table.fields.map((field) => {
    if (field.name.trim().toLowerCase() !== 'value') return field
    let copy = 1
    while (taken.has(`value_${copy}`)) copy++
    taken.add(`value_${copy}`)
    job.warn(`${name} already has a column "${field.name}". It is kept as "value_${copy}".`)
    return { ...field, name: `value_${copy}` }
  })
  const text = table.text?.bind(table)
  const isOwn = (index: number): boolean => index < fields.length
  return {
    ...createTable([...fields, { name: 'value', type }], table.rowCount, (i) => (isOwn(i) ? table.column(i) : values)),
    ...(text && { text: (i: number) => (isOwn(i) ? text(i) : values.map((value) => String(value ?? ''))) }),
  }
}
