// Each parser, with a small sound input. A target that lies behind a checksum or a codec is packed again after its change.
import assert from 'node:assert'
import fs from 'node:fs'
import path from 'node:path'
import zlib from 'node:zlib'
import { zipSync } from 'fflate'
import { parseCrs } from '../../shared/crs/parse'
import type { Dataset } from '../../shared/datasets/dataset'
import { explainingDamage } from '../../shared/formats/damage'
import { readSections } from '../../shared/formats/lqt/container'
import { decodeProject, encodeProject } from '../../shared/formats/project/file'
import { unpackZstd } from '../../shared/formats/zstd/unpack'
import { parseRecipe } from '../../shared/operations/analysis/recipes/parse-recipe'
import { png, tiff, vectorSamples } from '../support/import-samples'
import type { Random } from '../support/random'
import { shapefile, type Files } from '../support/shapefile'
import { BINARY, JSON_TEXT, TEXT, type Mutation } from './mutate'
import * as samples from './samples'
import { operate, read, useLayer, write } from './uses'

export interface Target {
  name: string
  original: Buffer
  mutation: Mutation
  /** Parses the bytes and uses the result. */
  run(bytes: Buffer, random: Random): Promise<unknown>
}

const target = (name: string, original: Uint8Array | string, mutation: Mutation, run: Target['run']): Target => ({
  name,
  original: Buffer.from(original),
  mutation,
  run,
})

const layer = (name: string, original: Uint8Array | string, mutation: Mutation, pack: (bytes: Buffer) => Files) =>
  target(name, original, mutation, async (bytes, random) => useLayer(await read(pack(bytes)), random))

/** One of a layer's files is changed, and the others stay. */
const file = (name: string, original: Uint8Array | string, mutation: Mutation, others: Files = {}) =>
  layer(name, original, mutation, (bytes) => ({ ...others, [name]: bytes }))

const uint32 = (value: number) => Buffer.from(Uint32Array.of(value).buffer)
const withChecksum = (body: Buffer) => Buffer.concat([body, uint32(zlib.crc32(body))])

export async function loadTargets(): Promise<Target[]> {
  const towns = await read(shapefile(samples.TOWNS))
  const tree = await operate('convert', { input: towns }, { field: 'NAME', depth: 3 })
  const edgeTree = await operate('decompose', { input: towns }, { field: 'NAME' })
  return [
    ...shapefileTargets(),
    ...(await vectorTargets(towns)),
    ...(await rasterTargets(tree)),
    ...lqtTargets('region', await write(tree, 'a.lqt')),
    ...lqtTargets('edges', await write(edgeTree, 'a.lqt')),
    file('a.chain', await write(tree, 'a.chain'), TEXT),
    target('query points', 'id,x,y\na,150.5,"2,5e2"\nb,600,200\n', TEXT, async (bytes, random) => {
      const points = await read({ 'a.csv': bytes }, true)
      const input = random.pick([towns, tree, edgeTree])
      await write(await operate('query', { input, points }), 'out.csv')
    }),
    ...projectTargets(),
    ...sceneAndTrackTargets(),
    ...typedTargets(towns, tree),
  ]
}

function shapefileTargets(): Target[] {
  const parts = shapefile(samples.TOWNS)
  const mutationOf = (name: string) => (/prj|cpg/.test(name) ? TEXT : BINARY)
  const zip = (files: Files, level: 0 | 6) => zipSync(files, { level, mtime: '2020-01-01' })
  const alone = (name: string, shapeType: number) => {
    const { features } = samples.TOWNS
    return file(`${name}.shp`, shapefile({ name, shapeType, features })[`${name}.shp`], BINARY)
  }
  return [
    ...Object.entries(parts).map(([name, bytes]) => file(name, bytes, mutationOf(name), parts)),
    alone('lines-z', 13),
    alone('points', 1),
    alone('multipoints', 8),
    file('multipatch.shp', samples.multipatch(), BINARY),
    file('a.zip', zip(parts, 6), BINARY),
    layer('zip in a zip', zip(parts, 0), BINARY, (bytes) => ({ 'a.zip': zip({ 'inner.zip': bytes }, 0) })),
  ]
}

async function vectorTargets(towns: Dataset): Promise<Target[]> {
  const mutationOf = (name: string) => (name.endsWith('json') ? JSON_TEXT : /kmz|fgb|gpkg/.test(name) ? BINARY : TEXT)
  const cell = (text: string) => ({ 'a.csv': Buffer.from(`n,wkt\n1,"${text}"\n2,POINT (1 2)\n`) })
  return [
    ...Object.entries(await vectorSamples()).map(([name, bytes]) => file(name, bytes, mutationOf(name))),
    file('exported.gpkg', await write(towns, 'a.gpkg'), BINARY),
    file('mixed.geojson', JSON.stringify(samples.MIXED_GEOJSON), JSON_TEXT),
    file('folders.kml', samples.KML, TEXT),
    file('points.csv', 'Title\nid;lon;lat\n"a";1,5;2°3\'N\nb;3;4\n', TEXT),
    layer('WKT', samples.CURVES_WKT, TEXT, (bytes) => cell(bytes.toString())),
    layer('WKB', samples.curvesWkb(), BINARY, (bytes) => cell(bytes.toString('hex'))),
  ]
}

async function rasterTargets(tree: Dataset): Promise<Target[]> {
  const pixels = [2, 2, 0, 1, 0, 2]
  const picture = { 'a.png': png(pixels) }
  const legend = { 42112: '<Item name="CLASS_1">"a"</Item>', 42113: '0', 277: [1], 278: [2], 317: [2] }
  const { text, frame } = samples.ZSTD
  return [
    file('a.tif', tiff(pixels, legend), BINARY),
    file('exported.tif', await write(tree, 'a.tif'), BINARY),
    file('lzw.tif', samples.packedTiff(5), BINARY),
    file('packbits.tif', samples.packedTiff(32773), BINARY),
    file('custom-crs.tif', tiff(pixels, samples.CUSTOM_GEOKEYS), BINARY),
    target('zstd', frame, BINARY, async (bytes) => {
      const unpacked = await explainingDamage('a.tif', async () => unpackZstd(bytes, text.length))
      assert(unpacked.length <= text.length, 'it unpacked to more than was asked')
    }),
    ...(['Adam7', 'null'] as const).map((interlace) =>
      layer(`PNG, interlace ${interlace}`, png(pixels, {}, { interlace, zlib: { level: 0 } }), BINARY, (bytes) => ({
        'a.png': resealedPng(bytes),
      })),
    ),
    file('a.pgw', '10\n0\n0\n-10\n505.5\n895\n', TEXT, picture),
  ]
}

function resealedPng(original: Buffer) {
  const bytes = Buffer.from(original)
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at)
    if (end + 4 <= bytes.length) bytes.writeUInt32BE(zlib.crc32(bytes.subarray(at + 4, end)), end)
    at = end + 4
  }
  return bytes
}

function lqtTargets(kind: string, whole: Buffer): Target[] {
  const sections = readSections(whole, 'a.lqt')
  const section = (tag: string, mutation: Mutation) =>
    layer(`${kind}.lqt ${tag}`, sections.get(tag)!, mutation, (bytes) => {
      const pieces = [...new Map(sections).set(tag, bytes)].flatMap(([own, body]) => [
        Buffer.from(own),
        uint32(body.length),
        body,
      ])
      return { 'a.lqt': withChecksum(Buffer.concat([whole.subarray(0, 8), ...pieces])) }
    })
  return [
    layer(`${kind}.lqt`, whole.subarray(0, -4), BINARY, (bytes) => ({ 'a.lqt': withChecksum(bytes) })),
    section('HEAD', JSON_TEXT),
    section('TREE', BINARY),
  ]
}

function projectTargets(): Target[] {
  const whole = fs.readFileSync(path.join(__dirname, '../fixtures/project-v1.quadrille'))
  const indexEnd = 16 + whole.readUInt32LE(12)
  const reopen = async (body: Buffer) => encodeProject(decodeProject(withChecksum(body), 'a.quadrille'))
  return [
    target('project', whole.subarray(0, -4), BINARY, reopen),
    target('project index', whole.subarray(16, indexEnd), JSON_TEXT, (index) =>
      reopen(Buffer.concat([whole.subarray(0, 12), uint32(index.length), index, whole.subarray(indexEnd, -4)])),
    ),
    target('recipe', JSON.stringify(samples.RECIPE), JSON_TEXT, async (bytes) =>
      parseRecipe({ kind: 'file', name: 'a', fileName: 'a.json', bytes, crs: null }),
    ),
  ]
}

function sceneAndTrackTargets(): Target[] {
  const scene = (name: string, original: Uint8Array | string, mutation: Mutation) =>
    target(name, original, mutation, async (bytes, random) => {
      const settings = { view: 'isometric', depth: 4, result: random.pick(['edges', 'faces', 'segments']) }
      await operate('hidden-edges', { scene: await read({ [name]: bytes }) }, settings)
    })
  const tracks = (name: string, original: string) =>
    target(name, original, TEXT, async (bytes) =>
      operate('particles', { tracks: await read({ [name]: bytes }, true) }, { trackSteps: 3, write: 'statistics' }),
    )
  return [
    scene('a.obj', samples.OBJ, TEXT),
    scene('text.stl', samples.STL, TEXT),
    scene('binary.stl', samples.binaryStl(), BINARY),
    tracks('tracks.csv', samples.TRACKS_CSV),
    tracks('a.gpx', samples.GPX),
  ]
}

/** What users type. */
function typedTargets(towns: Dataset, tree: Dataset): Target[] {
  const typed = (name: string, original: string, run: (text: string, random: Random) => Promise<unknown>) =>
    target(name, original, TEXT, (bytes, random) => run(bytes.toString(), random))
  const crs = (name: string, original: string) =>
    typed(name, original, async (text, random) => useLayer({ ...towns, crs: await parseCrs(text) } as Dataset, random))
  return [
    crs('CRS as WKT 2', samples.WKT2),
    crs(
      'CRS as a PROJ string',
      '+proj=lcc +lat_1=41.7 +lat_2=42.7 +lon_0=-71.5 +x_0=200000 +ellps=intl +towgs84=1,2,3',
    ),
    typed(
      'filter',
      `POP >= 5.5 AND NOT (NAME IN ('a', 'O''H') OR "NAME" LIKE 'K_l%') OR POP BETWEEN 1 AND 9`,
      (where) => operate('convert', { input: towns }, { where, depth: 2 }),
    ),
    typed('feature list', '0,1-2', (features) => operate('convert', { input: towns }, { features, depth: 2 })),
    typed('class rules', 'Köln, "a;b" -> 1.5; 3..<9 -> keep\nempty -> null; * -> empty', (rules) =>
      operate('reclassify', { input: tree }, { rules }),
    ),
  ]
}
