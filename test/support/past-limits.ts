// Large, sound files and jobs that are each past one limit. The counted ones are just past it, where a count takes longest.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import zlib from 'node:zlib'
import { serialize } from 'flatgeobuf/lib/mjs/geojson.js'
import type { Feature } from 'geojson'
import { geopackage, tiff } from './import-samples'
import { chequerboard } from './oversized'
import { writeParcels } from './parcels'
import { pngOfStream } from './png-of-stream'
import { seededRandom } from './random'
import { shapefile } from './shapefile'

const random = seededRandom(8)
const times = <Item>(count: number, make: (index: number) => Item) => Array.from({ length: count }, (_, i) => make(i))
const line = (count: number) => times(count, () => [random.integer(1000, 9999), random.integer(10_000, 99_999)])

/** Each run is a text, or some bytes, and how often it comes. */
function writeRuns(file: string, ...runs: [content: string | Uint8Array, copies?: number][]) {
  const descriptor = fs.openSync(file, 'w')
  for (const [content, copies = 1] of runs) {
    const bytes = Buffer.from(content)
    const batch = Math.min(copies, Math.ceil(2 ** 22 / bytes.length))
    const many = Buffer.alloc(batch * bytes.length, bytes)
    for (let left = copies; left > 0; left -= batch)
      fs.writeSync(descriptor, many, 0, Math.min(left, batch) * bytes.length)
  }
  fs.closeSync(descriptor)
}

const feature = (coordinates: number[][], properties = {}): Feature => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
})

function writeCollection(file: string, member: object, copies: number, last: object = member) {
  const [head, tail] = ['{"type":"FeatureCollection","features":[\n', `${JSON.stringify(last)}]}`]
  writeRuns(file, [head], [`${JSON.stringify(member)},\n`, copies], [tail])
}

function writeFlatGeobuf(file: string, member: Feature, copies: number) {
  const bytes = Buffer.from(serialize({ type: 'FeatureCollection', features: [member] }))
  const start = 12 + bytes.readUInt32LE(8)
  writeRuns(file, [bytes.subarray(0, start)], [bytes.subarray(start), copies])
}

/** Copies of one line, or of no shape at all, with an index. */
function writeShapes(file: string, vertices: number, copies: number) {
  const files = shapefile({ name: 'a', shapeType: 3, features: [{ rings: vertices ? [line(vertices)] : [] }] })
  const record = Buffer.from(files['a.shp'].subarray(100))
  const [shp, shx] = [record.length, 8].map((length) => {
    const bytes = Buffer.concat([files['a.shp'].subarray(0, 100)], 100 + length * copies)
    bytes.writeUInt32BE(bytes.length / 2, 24)
    return bytes
  })
  shp.fill(record, 100)
  shx.fill(record.subarray(0, 8), 100)
  for (let copy = 0; copy < copies; copy++) {
    shp.writeUInt32BE(copy + 1, 100 + copy * record.length)
    shx.writeUInt32BE(50 + (copy * record.length) / 2, 100 + 8 * copy)
  }
  fs.writeFileSync(file, shp)
  fs.writeFileSync(file.replace(/p$/, 'x'), shx)
}

const python = (script: string, ...words: string[]) => execFileSync('python3', ['-c', script, ...words])

async function writeGeoPackage(file: string, columns: string, values: string, rows: number) {
  fs.writeFileSync(file, await geopackage(`DROP TABLE a; CREATE TABLE a (fid INTEGER PRIMARY KEY, ${columns})`))
  const sql = `PRAGMA page_size = 4096; VACUUM; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
    INSERT INTO a WITH RECURSIVE ids(id) AS (VALUES (1) UNION ALL SELECT id + 1 FROM ids LIMIT ${rows})
    SELECT id, ${values} FROM ids`
  python('import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])', file, sql)
}

/** Moves a file into an archive under each of the names. */
function zipUp(archive: string, file: string, names: string[]) {
  const script = `import sys, zipfile
with zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
  for name in sys.argv[3:]: archive.write(sys.argv[2], name)`
  python(script, archive, file, ...names)
  fs.rmSync(file)
}

const hex = (numbers: Uint32Array | Float64Array) => Buffer.from(numbers.buffer).toString('hex')
const blob = (type: number, xy: number[][]) =>
  `x'47500001e610000001${hex(Uint32Array.of(type, xy.length))}${hex(Float64Array.from(xy.flat()))}'`
const codes = Object.fromEntries(times(40, (i) => [`f${i}`, 'AB']))
/** A string of ten arcs, each of 30 degrees. */
const arcs = times(21, (i) => [Math.cos, Math.sin].map((part) => Number((50 * part((i * Math.PI) / 12)).toFixed(3))))
const placemark = (inner: string) => `<Placemark>${inner}</Placemark>\n`
const lineString = (count: number) => `<LineString><coordinates>${line(count).join(' ')}</coordinates></LineString>`
const writeVertices = (file: string) => writeCollection(file, feature(line(1000)), 131_000)

const [SIDE, BAND_ROWS] = [24_576, 512]
const bandOf = (row: (y: number) => Buffer) => Buffer.concat(times(BAND_ROWS, row))
const eachBand = <Item>(item: Item) => times(SIDE / BAND_ROWS, () => item)

function writeChequeredPng(file: string) {
  const band = bandOf((y) => Buffer.alloc(1 + SIDE, Buffer.of(1 + (y % 2), 2 - (y % 2))).fill(0, 0, 1))
  const piece = zlib.deflateRawSync(band, { finishFlush: zlib.constants.Z_FULL_FLUSH })
  fs.writeFileSync(file, pngOfStream({ width: SIDE, height: SIDE }, [Buffer.of(0x78, 0x9c), ...eachBand(piece)]))
}

function writeChequeredStrips(file: string) {
  const band = bandOf((y) => Buffer.alloc(SIDE / 8, y % 2 ? 0x55 : 0xaa))
  const strips = { 273: eachBand(8), 278: [BAND_ROWS], 279: eachBand(zlib.deflateSync(band).length) }
  fs.writeFileSync(file, tiff([...band], { 256: [SIDE], 257: [SIDE], 258: [1], ...strips }))
}

/** Triangles that all cut one another along one axis. */
function writeBlades(file: string) {
  const blades = times(8000, (i) => {
    const [x, y] = [Math.cos, Math.sin].map((along) => along((Math.PI * i) / 8000))
    return `v ${x} ${y} 0\nv ${-x} ${-y} 0\nv 0 0 1\nf -3 -2 -1\n`
  })
  fs.writeFileSync(file, blades.join(''))
}

function writeMillionParcels(file: string) {
  const written = writeParcels(path.dirname(file), 1e6)
  for (const ending of ['shp', 'shx', 'dbf', 'prj'])
    fs.renameSync(written.replace(/shp$/, ending), file.replace(/shp$/, ending))
}

export function commandFor({ job }: PastLimit, file: string): string[] {
  return job ? [...job.split(' '), file, '-o', `${file}.lqt`] : ['info', file]
}

export interface PastLimit {
  what: string
  extension: string
  refusal: RegExp
  /** The command and its settings, if opening the file is not enough. */
  job?: string
  write(this: void, file: string): void | Promise<void>
}

const [VERTICES, ATTRIBUTES] = [/over 130,000,000 vertices.* would fit/, /over 2.5 GiB of attributes.* would fit/]
const BLOCKS = /about 600,000,000 blocks.* 2 or more parts/

export const PAST_LIMITS: PastLimit[] = [
  {
    what: 'Shapefile, vertices',
    extension: 'shp',
    refusal: VERTICES,
    write: (file) => writeShapes(file, 1000, 131_000),
  },
  {
    what: 'Shapefile, features',
    extension: 'shp',
    refusal: /over 50,000,000 features.* 2 or more files/,
    write: (file) => writeShapes(file, 0, 51e6),
  },
  { what: 'GeoJSON, vertices', extension: 'geojson', refusal: VERTICES, write: writeVertices },
  {
    what: 'The same, zipped',
    extension: 'zip',
    refusal: VERTICES,
    write(file) {
      writeVertices(`${file}.geojson`)
      zipUp(file, `${file}.geojson`, ['a.geojson'])
    },
  },
  {
    what: 'GeoJSON, points',
    extension: 'geojsons',
    refusal: /over 50,000,000 parts.* would fit/,
    write: (file) => writeRuns(file, ['{"type":"Point","coordinates":[1,2]}\n', 51e6]),
  },
  {
    what: 'GeoJSON, attributes',
    extension: 'geojson',
    refusal: ATTRIBUTES,
    write: (file) => writeCollection(file, feature(line(2), codes), 2.3e6),
  },
  {
    what: 'GeoJSON, fields of the last feature',
    extension: 'geojson',
    refusal: /over 32,767 fields/,
    write: (file) =>
      writeCollection(
        file,
        feature(line(1000)),
        40_000,
        feature([], Object.fromEntries(times(33e3, (i) => [`f${i}`, 0]))),
      ),
  },
  {
    what: 'GeoJSON, one feature',
    extension: 'geojson',
    refusal: /over 50,000,000 numbers and lists/,
    write: (file) => writeRuns(file, ['{"type":"LineString","coordinates":['], ['[1234,56789],', 17e6], ['[0,0]]}']),
  },
  {
    what: 'GeoPackage, features',
    extension: 'gpkg',
    refusal: /over 50,000,000 features.* 2 or more files/,
    write: (file) => writeGeoPackage(file, 'geom', 'NULL', 51e6),
  },
  {
    what: 'GeoPackage, vertices',
    extension: 'gpkg',
    refusal: VERTICES,
    write: (file) => writeGeoPackage(file, 'geom', blob(2, line(2000)), 65_200),
  },
  {
    what: 'GeoPackage, arcs',
    extension: 'gpkg',
    refusal: VERTICES,
    write: (file) => writeGeoPackage(file, 'geom', blob(8, arcs), 440_000),
  },
  {
    what: 'GeoPackage, attributes',
    extension: 'gpkg',
    refusal: ATTRIBUTES,
    write: (file) =>
      writeGeoPackage(file, `geom, ${Object.keys(codes).join()}`, `${blob(2, line(2))}${", 'AB'".repeat(40)}`, 2.3e6),
  },
  {
    what: 'FlatGeobuf, vertices',
    extension: 'fgb',
    refusal: VERTICES,
    write: (file) => writeFlatGeobuf(file, feature(line(1000)), 131_000),
  },
  {
    what: 'FlatGeobuf, attributes',
    extension: 'fgb',
    refusal: ATTRIBUTES,
    write: (file) => writeFlatGeobuf(file, feature(line(2), codes), 2.3e6),
  },
  {
    what: 'KML, fields of the last feature',
    extension: 'kml',
    refusal: /over 32,767 fields/,
    write(file) {
      const fields = times(33e3, (i) => `<SimpleData name="f${i}">0</SimpleData>`).join('')
      writeRuns(file, ['<kml>'], [placemark(`<name>A</name>${lineString(20)}`), 1.6e6], [`${placemark(fields)}</kml>`])
    },
  },
  {
    what: 'KMZ, vertices',
    extension: 'kmz',
    refusal: VERTICES,
    write(file) {
      writeRuns(`${file}.kml`, ['<kml>'], [placemark(lineString(1000)), 33_000], ['</kml>'])
      zipUp(file, `${file}.kml`, ['a.kml', 'b.kml', 'c.kml', 'd.kml'])
    },
  },
  {
    what: 'CSV, rows',
    extension: 'csv',
    refusal: /over 10,000,000 rows of 3 columns/,
    write: (file) => writeRuns(file, ['lon,lat,name\n'], ['-71.0588801,42.3600825,"Faneuil Hall, Boston"\n', 10.1e6]),
  },
  {
    what: 'CSV, vertices in 100 rows',
    extension: 'csv',
    refusal: VERTICES,
    write: (file) => writeRuns(file, ['n,wkt\n'], [`1,"LINESTRING(${'1 2,'.repeat(1.305e6)}1 2)"\n`, 100]),
  },
  {
    what: 'CSV, arcs',
    extension: 'csv',
    refusal: VERTICES,
    write: (file) =>
      writeRuns(file, ['n,wkt\n'], [`1,"CIRCULARSTRING(${arcs.map((xy) => xy.join(' ')).join()})"\n`, 440_000]),
  },
  {
    what: 'GeoTIFF in tiles, blocks',
    extension: 'tif',
    refusal: /about 1,700,000,000 blocks/,
    write: (file) => fs.writeFileSync(file, chequerboard(40_960)),
  },
  { what: 'GeoTIFF in strips, blocks', extension: 'tif', refusal: BLOCKS, write: writeChequeredStrips },
  { what: 'PNG, blocks', extension: 'png', refusal: BLOCKS, write: writeChequeredPng },
  {
    what: 'Scene, cuts',
    extension: 'obj',
    job: 'hidden-edges',
    refusal: /over 20,000,000 edges.* its first (5,[89]|6,[0-2])\d\d faces would fit/,
    write: writeBlades,
  },
  ...['convert', 'decompose --method abjn', 'insert-polygons'].map((command) => ({
    what: `A million parcels, \`${command}\` at depth 26`,
    extension: 'shp',
    job: `${command} --depth 26`,
    refusal: /Depth 1\d would fit/,
    write: writeMillionParcels,
  })),
]
