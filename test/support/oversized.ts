// Small files that claim, or unfold to, far more than they hold.
import zlib from 'node:zlib'
import { zipSync } from 'fflate'
import { geopackage, png, tiff, tiledTiff, vectorSamples } from './import-samples'
import { box, shapefile, type Files } from './shapefile'

const MIB = 2 ** 20
const HUGE = 0x7ffffff0

/** A DEFLATE stream of that many MiB of zeros, made without holding them. */
function deflatedZeros(mebibytes: number): Buffer {
  const piece = zlib.deflateRawSync(Buffer.alloc(MIB), { finishFlush: zlib.constants.Z_FULL_FLUSH })
  return Buffer.concat([...Array(mebibytes).fill(piece), zlib.deflateRawSync(Buffer.alloc(0))])
}

/** An archive whose entries all hold the stream, and claim to unpack to `claimed` bytes. */
function lyingZip(names: string[], stream: Buffer, claimed: number, checksum = 0): Buffer {
  const bytes = Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, stream])), { level: 0 }))
  for (let at = bytes.readUInt32LE(bytes.length - 6); at < bytes.length - 22; at += 46 + bytes.readUInt16LE(at + 28)) {
    bytes.writeUInt16LE(8, at + 10)
    bytes.writeUInt32LE(checksum, at + 16)
    bytes.writeUInt32LE(claimed, at + 24)
  }
  return bytes
}

function patched(original: Uint8Array, change: (bytes: Buffer) => unknown): Buffer {
  const bytes = Buffer.from(original)
  change(bytes)
  return bytes
}

const named = (count: number, extension: string) => Array.from({ length: count }, (_, i) => `${i}.${extension}`)
const nested = (open: string, close: string) => open.repeat(100_000) + close.repeat(100_000)
const zipped = (files: Files) => zipSync(files, { level: 1 })

function lqt(header: object): Buffer {
  const grid = { extent: [0, 0, 1, 1], depth: 26, crs: null }
  const head = JSON.stringify({ kind: 'region', grid, field: null, legend: [1], ...header })
  const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer)
  const pieces = [Buffer.from('\x89LQT', 'latin1'), word(1), 'HEAD', word(head.length), head, 'TREE', word(1), '\0']
  const body = Buffer.concat(pieces.map((piece) => Buffer.from(piece)))
  return Buffer.concat([body, word(zlib.crc32(body))])
}

function pngOfSize(width: number, height: number): Buffer {
  return patched(png([1, 1, 1, 1, 1, 1]), (bytes) => {
    bytes.writeUInt32BE(width, 16)
    bytes.writeUInt32BE(height, 20)
    bytes.writeUInt32BE(zlib.crc32(bytes.subarray(12, 29)), 29)
  })
}

function star(points: number): string {
  const angles = Array.from({ length: points }, (_, i) => (i * Math.PI * (points - 1)) / points)
  return `${angles.map((angle) => `v ${Math.cos(angle)} ${Math.sin(angle)} 0\n`).join('')}f ${angles.map((_, i) => i + 1).join(' ')}`
}

/** No two neighbours along a side are equal. */
export function chequerboard(side: number): Buffer {
  return tiledTiff(
    Array.from({ length: 256 ** 2 }, (_, i) => 1 + ((i + (i >> 8)) & 1)),
    side,
  )
}

type Contents = Record<string, Uint8Array | string>

/** What is wrong, the files with the main one first, and what the refusal must say. */
export async function oversizedFiles(): Promise<[string, () => Contents, RegExp][]> {
  const vectors = await vectorSamples()
  const parts = shapefile({ name: 'a', fields: [{ name: 'N', type: 'N' }], features: [{ rings: [box(0, 0, 1, 1)] }] })
  const part = (name: string, change: (bytes: Buffer) => unknown) => () => ({
    ...parts,
    [name]: patched(parts[name], change),
  })
  /** The sample's triangle has four vertices, and its count comes just before the zeros of the first. */
  const lyingTriangle = (name: string, count: number) => () => ({
    [name]: patched(vectors[name], (bytes) =>
      bytes.writeUInt32LE(HUGE, bytes.lastIndexOf(Buffer.of(count, ...Buffer.alloc(25)))),
    ),
  })
  const columns = Array.from({ length: 1990 }, (_, i) => `c${i}`).join()
  const wideTable = await geopackage(`
    INSERT INTO a (fid) WITH RECURSIVE ids(id) AS (VALUES (2) UNION ALL SELECT id + 1 FROM ids LIMIT 200000) SELECT id FROM ids;
    PRAGMA writable_schema = ON;
    UPDATE sqlite_master SET sql = 'CREATE TABLE a (fid INTEGER PRIMARY KEY, geom, ${columns})' WHERE name = 'a'`)
  const zeros = deflatedZeros(2000)
  return [
    [
      'an archive that unpacks to 2,000 MiB, and claims 1',
      () => ({ 'a.zip': lyingZip(['a.shp'], zeros, MIB) }),
      /does not unpack to/,
    ],
    [
      'an archive that admits to 2,000 MiB of zeros',
      () => ({ 'a.zip': lyingZip(['a.shp'], zeros, 2000 * MIB) }),
      /would grow over 700 times/,
    ],
    ['the same as a KMZ', () => ({ 'a.kmz': lyingZip(['doc.kml'], zeros, 2000 * MIB) }), /limit for a .kml is 500 MiB/],
    [
      'a .prj of 2 MiB',
      () => ({ 'a.zip': zipped({ ...parts, 'a.prj': new Uint8Array(2 * MIB) }) }),
      /limit for a .prj is 1 MiB/,
    ],
    ['an archive of 80 GiB', () => ({ 'a.zip': lyingZip(named(40, 'fgb'), Buffer.of(0), HUGE) }), /over 64 GiB/],
    [
      'an archive of large archives',
      () => ({ 'a.zip': lyingZip(named(20, 'zip'), deflatedZeros(200), 200 * MIB) }),
      /2 GiB of other archives/,
    ],
    [
      'a million files in archives in archives',
      () => {
        const hundredOf = (bytes: Uint8Array, extension: string) =>
          zipped(Object.fromEntries(named(100, extension).map((name) => [name, bytes])))
        return { 'a.zip': hundredOf(hundredOf(hundredOf(Buffer.of(1), 'csv'), 'zip'), 'zip') }
      },
      /over 100,000 files/,
    ],
    [
      'archives four deep',
      () => ({ 'a.zip': [1, 2, 3].reduce((inner) => zipped({ 'a.zip': inner }), zipped(parts)) }),
      /only 3 deep/,
    ],
    [
      'nested JSON',
      () => ({ 'a.geojson': `{"type":"Point","coordinates":${nested('[', ']')}}` }),
      /more than 256 deep/,
    ],
    ['nested KML', () => ({ 'a.kml': `<kml>${nested('<Folder>', '</Folder>')}</kml>` }), /more than 256 deep/],
    ['nested WKT', () => ({ 'a.csv': `n,wkt\n1,"${nested('GEOMETRYCOLLECTION(', ')')}"` }), /no usable wkt on line 2/],
    ['nested WKB', () => ({ 'a.csv': `n,wkt\n1,${'010700000001000000'.repeat(100_000)}` }), /no usable wkt on line 2/],
    [
      'a nested CRS',
      () => ({ 'a.chain': `chaincode 1\ndepth 1\ncrs ${nested('GEOGCS[', ']')}` }),
      /not a coordinate system/,
    ],
    [
      'JSON of 26 million empty lists',
      () => ({ 'a.json': `{"type":"Topology","arcs":[${'[],'.repeat(26e6)}[]]}` }),
      /over 50,000,000 numbers and lists/,
    ],
    [
      'a CSV of 11 million rows',
      () => ({ 'a.csv': `x,y\n${'1,2\n'.repeat(11e6)}` }),
      /over 10,000,000 rows of 2 columns/,
    ],
    [
      'a wide header over short rows',
      () => ({ 'a.csv': `x,y${',a'.repeat(30_000)}\n${'1,2\n'.repeat(100_000)}` }),
      /over 1,666 rows of 30,002 columns/,
    ],
    [
      'arcs that unfold to 70 million vertices',
      () => ({ 'a.csv': `n,wkt\n1,"CIRCULARSTRING(0 0${',1 1,0 0'.repeat(200_000)})"` }),
      /over 20,000,000 vertices/,
    ],
    [
      'a topology that unfolds to 132 million vertices',
      () => {
        const geometries = Array(132).fill('{"type":"LineString","arcs":[0]}').join()
        const arc = `[${'[0,0],'.repeat(1e6)}[0,0]]`
        const objects = `{"a":{"type":"GeometryCollection","geometries":[${geometries}]}}`
        return { 'a.topojson': `{"type":"Topology","arcs":[${arc},${arc}],"objects":${objects}}` }
      },
      /over 130,000,000 vertices.* first 129 features would fit/,
    ],
    [
      'a KMZ of 132 million vertices',
      () => {
        const line = `<LineString><coordinates>${'0,0 '.repeat(1e6)}</coordinates></LineString>`
        const kml = Buffer.from(`<kml><Placemark>${line}</Placemark></kml>`)
        return { 'a.kmz': lyingZip(named(132, 'kml'), zlib.deflateRawSync(kml), kml.length, zlib.crc32(kml)) }
      },
      /over 130,000,000 vertices.* first 129 features would fit/,
    ],
    [
      'a GeoPackage of 400 million values',
      () => ({ 'a.gpkg': wideTable }),
      /over 2.5 GiB of attributes.* first 168,\d+ features/,
    ],
    [
      'a TIFF of 1,700 million blocks',
      () => ({ 'a.tif': chequerboard(40_960) }),
      /about 1,700,000,000 blocks.* 5 or more parts/,
    ],
    [
      'a .shp that lies about a length',
      part('a.shp', (bytes) => bytes.writeInt32BE(HUGE, 104)),
      /truncated in feature 1/,
    ],
    [
      'a .shp that lies about its parts',
      part('a.shp', (bytes) => bytes.writeInt32LE(HUGE, 144)),
      /claims more vertices/,
    ],
    [
      'a .shp that lies about its vertices',
      part('a.shp', (bytes) => bytes.writeInt32LE(HUGE, 148)),
      /claims more vertices/,
    ],
    [
      'a .dbf that lies about its rows',
      part('a.dbf', (bytes) => bytes.writeInt32LE(HUGE, 4)),
      /truncated after 1 of its/,
    ],
    ['a GeoPackage that lies about its vertices', lyingTriangle('a.gpkg', 4), /claims more than it holds/],
    ['a FlatGeobuf that lies about its vertices', lyingTriangle('a.fgb', 8), /its sizes are wrong/],
    [
      'a TIFF that lies about its strip',
      () => ({ 'a.tif': tiff([1], { 256: [30_000], 257: [30_000] }) }),
      /fewer pixels than it claims/,
    ],
    ['a TIFF of one huge strip', () => ({ 'a.tif': tiff([1], { 256: [65_000], 257: [65_000] }) }), /over 1 GiB/],
    ['a PNG that lies about its size', () => ({ 'a.png': pngOfSize(60e6, 60e6) }), /too short to hold/],
    [
      'an .lqt that lies about its nodes',
      () => ({ 'a.lqt': lqt({ nodes: 120e6 }) }),
      /fewer nodes than its header says/,
    ],
    [
      'an STL that lies about its triangles',
      () => ({ 'a.stl': patched(Buffer.alloc(134), (bytes) => bytes.writeInt32LE(HUGE, 80)) }),
      /has room for 1/,
    ],
    [
      'an OBJ of 6 million faces',
      () => ({ 'a.obj': `v 0 0 0\nv 1 0 0\nv 0 1 0\n${'f 1 2 3\n'.repeat(6e6)}` }),
      /over 5,000,000 faces/,
    ],
    [
      'a warped face that winds 25,000 times',
      () => ({ 'a.obj': `v 0 0 0\nv 4 0 1\nv 4 4 0\nv 0 4 0\nf${' 1 2 3 4'.repeat(25_000)}` }),
      /100,000 corners is too tangled/,
    ],
    [
      'a flat face that crosses itself millions of times',
      () => ({ 'a.obj': star(5001) }),
      /5,001 corners is too tangled/,
    ],
    ['a nested GPX', () => ({ 'a.gpx': `<gpx>${nested('<a>', '</a>')}</gpx>` }), /over 256 levels of nesting/],
  ]
}
