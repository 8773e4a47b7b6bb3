import zlib from 'node:zlib'
import { encode } from 'fast-png'
import { zipSync } from 'fflate'
import { serialize } from 'flatgeobuf/lib/mjs/geojson.js'
import type { FeatureCollection } from 'geojson'
import initSqlJs from 'sql.js'

/** One small layer in every vector format: a triangle named Köln with n = 7. */
export const TRIANGLE = [
  [0, 0],
  [4, 0],
  [0, 3],
  [0, 0],
]

export const COLLECTION: FeatureCollection = {
  type: 'FeatureCollection',
  features: [
    { type: 'Feature', properties: { name: 'Köln', n: 7 }, geometry: { type: 'Polygon', coordinates: [TRIANGLE] } },
  ],
}

const KML =
  '<?xml version="1.0"?><kml><Placemark><name>Köln</name><ExtendedData><Data name="n"><value>7</value></Data></ExtendedData>' +
  '<Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 4,0,9 0, 3</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>'

const TOPOLOGY = {
  type: 'Topology',
  transform: { scale: [2, 1], translate: [0, 3] },
  arcs: [
    [
      [0, -3],
      [2, 0],
    ],
    [
      [0, -3],
      [0, 3],
      [2, -3],
    ],
  ],
  objects: { a: { type: 'Polygon', arcs: [[0, -2]], properties: { name: 'Köln', n: 7 } } },
}

/** `more` is SQL to run afterwards. */
export async function geopackage(more = '') {
  const database = new (await initSqlJs()).Database()
  const wkb = `0103000000` + `0100000004000000${Buffer.from(Float64Array.from(TRIANGLE.flat()).buffer).toString('hex')}`
  database.run(`PRAGMA page_size = 512;
    CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id INTEGER PRIMARY KEY, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'epsg', 4326, 'undefined');
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
    INSERT INTO gpkg_geometry_columns VALUES ('a', 'geom', 'POLYGON', 4326);
    CREATE TABLE a (fid INTEGER, [geom] POLYGON, -- a comment, with a comma
      "name" TEXT(10) CHECK (name <> ','), n INT, PRIMARY KEY (fid));
    INSERT INTO a VALUES (1, x'47500001e6100000${wkb}', 'Köln', 7); ${more}`)
  return database.export()
}

export async function vectorSamples(): Promise<Record<string, Uint8Array>> {
  return {
    'a.geojson': Buffer.from(JSON.stringify(COLLECTION)),
    'a.geojsons': Buffer.from(`\x1e${JSON.stringify(COLLECTION.features[0])}\n`),
    'a.topojson': Buffer.from(JSON.stringify(TOPOLOGY)),
    'a.csv': Buffer.from('name,n,wkt\nKöln,7,"SRID=4326;POLYGON ((0 0,4 0,0 3,0 0))"\n'),
    'a.kml': Buffer.from(KML),
    'a.kmz': zipSync({ 'doc.kml': Buffer.from(KML), 'icon.png': Buffer.of(1) }, { mtime: '2020-01-01' }),
    'a.fgb': serialize(COLLECTION, 4326),
    'a.gpkg': await geopackage(),
  }
}

/** A TIFF of 3 by 2 bytes in one deflated strip, with 10 m pixels. `tags` adds or replaces tags, by number. */
export function tiff(pixels: number[], tags: Record<number, number[] | string> = {}) {
  const strip = zlib.deflateSync(Buffer.from(pixels))
  const all: typeof tags = {
    256: [3],
    257: [2],
    258: [8],
    259: [8],
    273: [8],
    279: [strip.length],
    33550: [10, 10, 0],
    33922: [0, 0, 0, 500, 900, 0],
    34735: [1, 1, 0, 1, 3072, 0, 1, 32633],
    ...tags,
  }
  const pieces = [Buffer.from('II*\0\0\0\0\0'), strip]
  const length = () => Buffer.concat(pieces).length
  const entries = Object.entries(all).map(([tag, value]) => {
    const type = typeof value === 'string' ? 2 : ['33550', '33922', '34264'].includes(tag) ? 12 : 3
    const bytes =
      typeof value === 'string'
        ? Buffer.from(`${value}\0`)
        : Buffer.from((type === 3 ? Uint16Array.from(value) : Float64Array.from(value)).buffer)
    const entry = Buffer.from(
      Uint32Array.of(Number(tag) + (type << 16), type === 2 ? bytes.length : value.length, length()).buffer,
    )
    if (bytes.length <= 4) entry.fill(0, 8).set(bytes, 8)
    else pieces.push(bytes)
    return entry
  })
  pieces[0].writeUInt32LE(length(), 4)
  return Buffer.concat([...pieces, Buffer.of(entries.length, 0), ...entries, Buffer.alloc(4)])
}

/** A square TIFF whose tiles are all one stream of these pixels. */
export function tiledTiff(pixels: number[], side: number) {
  const tile = Math.sqrt(pixels.length)
  const each = (value: number) => Array<number>((side / tile) ** 2).fill(value)
  const { length } = zlib.deflateSync(Buffer.from(pixels))
  return tiff(pixels, { 256: [side], 257: [side], 322: [tile], 323: [tile], 324: each(8), 325: each(length) })
}

/** A picture of 3 by 2 pixels. */
export function png(samples: number[], more: object = {}, options: Parameters<typeof encode>[1] = {}) {
  return encode({ width: 3, height: 2, data: Uint8Array.from(samples), channels: samples.length / 6, ...more }, options)
}
