// A shapefile writer that shares no code with the product, so that tests of the reader prove something.
import fs from 'node:fs'
import path from 'node:path'
import { zipSync } from 'fflate'
import type { SourceFile } from '../../shared/formats/format'

export type Ring = readonly (readonly number[])[]
export type Files = Record<string, Uint8Array>

export interface ShapefileSpec {
  /** Without an extension; `layer` by default. */
  name?: string
  /** The format's shape type; 5, polygon, by default. */
  shapeType?: number
  /** Rings are written as given. A feature without any is a null shape. */
  features: { rings: readonly Ring[]; values?: readonly (string | number | Uint8Array | null)[]; deleted?: boolean }[]
  /** `type` is the dBASE letter: C for text, N for numbers, D, L. */
  fields?: { name: string; type: string; width?: number; decimals?: number }[]
  prj?: string
  cpg?: string
  languageByte?: number
}

export const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],' +
  'UNIT["Degree",0.0174532925199433]]'

/** Closed and clockwise, as the format wants an outer ring. */
export function box(west: number, south: number, east: number, north: number): Ring {
  return [
    [west, south],
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ]
}

/** The bytes of each file, by file name. */
export function shapefile(spec: ShapefileSpec): Files {
  const { name = 'layer', shapeType = 5, features } = spec
  const index: Buffer[] = []
  let offset = 100
  const records = features.map(({ rings }, i) => {
    const content = shape(shapeType, rings)
    index.push(bigEndian(offset / 2, content.length / 2))
    offset += 8 + content.length
    return Buffer.concat([bigEndian(i + 1, content.length / 2), content])
  })
  const bounds = boundsOf(features.flatMap(({ rings }) => rings.flat()))
  const withHeader = (body: Buffer) =>
    Buffer.concat([
      bigEndian(9994, 0, 0, 0, 0, 0, 50 + body.length / 2),
      integers([1000, shapeType]),
      doubles([...bounds, 0, 0, 0, 0]),
      body,
    ])
  const files: Files = {
    [`${name}.shp`]: withHeader(Buffer.concat(records)),
    [`${name}.shx`]: withHeader(Buffer.concat(index)),
    [`${name}.dbf`]: table(spec),
  }
  if (spec.prj !== undefined) files[`${name}.prj`] = Buffer.from(spec.prj)
  if (spec.cpg !== undefined) files[`${name}.cpg`] = Buffer.from(spec.cpg)
  return files
}

export function zippedShapefile(spec: ShapefileSpec): Uint8Array {
  return zipSync(shapefile(spec))
}

/** Returns the path of the .shp, or of the .zip when `zipped`. */
export function writeShapefile(folder: string, spec: ShapefileSpec, { zipped = false } = {}): string {
  const main = `${spec.name ?? 'layer'}.${zipped ? 'zip' : 'shp'}`
  const files = zipped ? { [main]: zippedShapefile(spec) } : shapefile(spec)
  for (const [name, bytes] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), bytes)
  return path.join(folder, main)
}

export function sourceFiles(files: Files): SourceFile[] {
  return Object.entries(files).map(([name, bytes]) => ({ name, read: async () => bytes }))
}

const integers = (values: number[]) => Buffer.from(Int32Array.from(values).buffer)
const doubles = (values: readonly number[]) => Buffer.from(Float64Array.from(values).buffer)
const bigEndian = (...values: number[]) => integers(values).swap32()

function boundsOf(points: Ring): number[] {
  return points.reduce<number[]>(
    ([w, s, e, n], [x, y]) => [Math.min(w, x), Math.min(s, y), Math.max(e, x), Math.max(n, y)],
    points.length ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0],
  )
}

function shape(type: number, rings: readonly Ring[]): Buffer {
  if (rings.length === 0) return integers([0])
  const points = rings.flat()
  const xy = doubles(points.flatMap(([x, y]) => [x, y]))
  if (type % 10 === 1) return Buffer.concat([integers([type]), xy, doubles(type > 10 ? [7] : [])])
  let next = 0
  const starts = rings.map((ring) => (next += ring.length) - ring.length)
  const counts = type % 10 === 8 ? [points.length] : [rings.length, points.length, ...starts]
  const heights = type > 10 ? [7, 7, ...points.map(() => 7)] : []
  return Buffer.concat([integers([type]), doubles(boundsOf(points)), integers(counts), xy, doubles(heights)])
}

function table({ features, fields = [], languageByte = 0 }: ShapefileSpec): Buffer {
  const widths = fields.map(({ type, width }) => width ?? { N: 9, D: 8, L: 1 }[type] ?? 40)
  const header = Buffer.alloc(33 + 32 * fields.length)
  header.set([3, 100, 1, 1])
  header.writeUInt32LE(features.length, 4)
  header.writeUInt16LE(header.length, 8)
  header.writeUInt16LE(
    widths.reduce((sum, width) => sum + width, 1),
    10,
  )
  header[29] = languageByte
  header[header.length - 1] = 0x0d
  fields.forEach(({ name, type, decimals = 0 }, i) => {
    header.write(name, 32 + 32 * i, 10)
    header.write(type, 43 + 32 * i)
    header.set([widths[i], decimals], 48 + 32 * i)
  })
  const rows = features.flatMap(({ values = [], deleted }) => [
    Buffer.from(deleted ? '*' : ' '),
    ...widths.map((width, i) => {
      const value = values[i] ?? ''
      const cell = Buffer.alloc(width, ' ')
      if (value instanceof Uint8Array) cell.set(value)
      else cell.write(fields[i].type === 'N' ? String(value).padStart(width) : String(value))
      return cell
    }),
  ])
  return Buffer.concat([header, ...rows, Buffer.of(0x1a)])
}
