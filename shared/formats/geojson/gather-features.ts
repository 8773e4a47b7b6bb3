import { WGS84, type Crs } from '../../crs/crs'
import type { Value } from '../../vector/attribute-table'
import type { GeometryType } from '../../vector/layer'
import { Damage } from '../damage'
import { declaredCrs } from '../declared-crs'
import { FeatureCollector, fitsDegrees, type FeatureSet, type Share } from '../features/collector'
import { PropertyColumns, tableOfColumns } from '../features/properties'
import type { ReadRequest } from '../format'

export type JsonObject = Partial<Record<string, unknown>>

/** How a geometry gives its vertices, which is where GeoJSON and TopoJSON differ. */
export interface Dialect {
  /** The member that holds lines and rings. */
  pathKey: string
  /** Both give interleaved x, y. */
  points(positions: unknown[]): number[]
  path(path: unknown[]): number[]
}

/** Each type's kind of part, and how many lists lie around one part. */
const LAYOUTS = new Map<string, [GeometryType, number]>([
  ['point', ['point', -1]],
  ['multipoint', ['point', 0]],
  ['linestring', ['line', 0]],
  ['multilinestring', ['line', 1]],
  ['polygon', ['polygon', 1]],
  ['multipolygon', ['polygon', 2]],
])

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function typeOf(value: unknown): string {
  return isObject(value) && typeof value.type === 'string' ? value.type.toLowerCase() : ''
}

export function isGeometry(value: unknown): boolean {
  return LAYOUTS.has(typeOf(value)) || typeOf(value) === 'geometrycollection'
}

/** Some writers quote their numbers. Anything else becomes NaN, which is later reported by feature. */
function ordinate(value: unknown): number {
  return typeof value === 'number' ? value : typeof value === 'string' && value.trim() ? Number(value) : NaN
}

export function flatten(positions: unknown[]): number[] {
  const xy: number[] = []
  for (const position of positions) {
    if (!Array.isArray(position)) xy.push(NaN, NaN)
    else if (position.length > 0) xy.push(ordinate(position[0]), ordinate(position[1]))
  }
  return xy
}

/** Gathers the geometries and properties of JSON features. */
export class JsonFeatures {
  private readonly shapes = new FeatureCollector()
  private readonly properties = new PropertyColumns(this.shapes.tally)

  constructor(
    private readonly dialect: Dialect,
    private readonly request: ReadRequest,
  ) {}

  add(geometry: unknown, { id, properties }: JsonObject): void {
    const row = this.shapes.count
    // A property of that name replaces the id, which then only keeps the field first.
    const isReplaced = isObject(properties) && 'id' in properties
    if (id !== undefined && id !== null) this.properties.set(row, 'id', isReplaced ? null : valueOf(id))
    if (isObject(properties)) for (const name in properties) this.properties.set(row, name, valueOf(properties[name]))
    this.addGeometry(geometry)
    this.shapes.endFeature()
  }

  /** `crsMember` is the "crs" of the 2008 specification. */
  async finish(crsMember: unknown): Promise<FeatureSet> {
    const shares = await this.shapes.finish(this.request.file.name, this.request.job)
    const table = tableOfColumns(this.properties.columns, this.shapes.count)
    return { shares, table, crs: await chooseCrs(crsMember, shares, this.request) }
  }

  private addGeometry(geometry: unknown): void {
    if (geometry === null || geometry === undefined) return
    if (!isObject(geometry)) throw this.fault()
    if (geometry.type === null || Object.keys(geometry).length === 0) return
    if (typeOf(geometry) === 'geometrycollection') {
      for (const member of this.listOf(geometry.geometries)) this.addGeometry(member)
      return
    }
    const layout = LAYOUTS.get(typeOf(geometry))
    if (!layout) throw this.fault()
    const [type, lists] = layout
    const given = this.listOf(geometry[type === 'point' ? 'coordinates' : this.dialect.pathKey])
    this.addParts(type, lists < 0 ? [given] : given, lists)
  }

  private addParts(type: GeometryType, items: unknown[], lists: number): void {
    if (lists > 0) for (const item of items) this.addParts(type, this.listOf(item), lists - 1)
    else this.shapes.addPart(type, type === 'point' ? this.dialect.points(items) : this.dialect.path(items))
  }

  private listOf(value: unknown): unknown[] {
    if (value === null) return []
    if (Array.isArray(value)) return value
    throw this.fault()
  }

  private fault(): Damage {
    return new Damage(`feature ${this.shapes.count + 1} has a geometry of an unknown type or form`)
  }
}

/** Lists and objects are kept as JSON text. */
function valueOf(value: unknown): Value {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Value)
}

async function chooseCrs(member: unknown, shares: Share[], request: ReadRequest): Promise<Crs | null> {
  if (member) {
    const { name, code, href } =
      isObject(member) && isObject(member.properties) ? member.properties : ({ name: member } as JsonObject)
    const named = name ?? code ?? href
    return declaredCrs([typeof named === 'string' ? named : JSON.stringify(named ?? member)], request)
  }
  if (fitsDegrees(shares)) return WGS84
  if (request.options.sourceCrs === undefined) {
    request.job.warn(
      `${request.file.name} names no CRS and is not in degrees, so the layer has none. Give one with --source-crs.`,
    )
  }
  return null
}
