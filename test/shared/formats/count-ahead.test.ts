import path from 'node:path'
import { zipSync } from 'fflate'
import { serialize } from 'flatgeobuf/lib/mjs/geojson.js'
import type { Feature, Geometry } from 'geojson'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { sourceFilesAt } from '../../../cli/node/file-sources'
import { compression } from '../../../shared/formats/compression'
import { parseTable } from '../../../shared/formats/csv/parse-table'
import { FeatureCollector } from '../../../shared/formats/features/collector'
import { INPUT_FORMATS } from '../../../shared/formats/input-formats'
import { PixelTree } from '../../../shared/formats/raster/pixel-tree'
import { readDataset, requestFor } from '../../../shared/formats/read'
import { createJob } from '../../../shared/jobs/job'
import { LIMITS } from '../../../shared/jobs/limits'
import { leafCount, type RegionTree } from '../../../shared/region/tree'
import type { VectorLayer } from '../../../shared/vector/layer'
import { folderWith } from '../../support/folder-with'
import { geopackage, png, tiledTiff } from '../../support/import-samples'
import { seededRandom } from '../../support/random'
import { shapefile, sourceFiles, type Files } from '../../support/shapefile'

const real = { ...LIMITS }
afterEach(() => {
  Object.assign(LIMITS, real)
  vi.restoreAllMocks()
})

/** A name of its own keeps a file from being found already parsed. */
let files = 0
const open = (extension: string, content: string | Uint8Array) =>
  readDataset(sourceFiles({ [`${files++}.${extension}`]: Buffer.from(content) }), {}, createJob())

/** Files on disk that fail the test if they are read whole. */
function unreadable(contents: Files) {
  const sources = sourceFilesAt(path.join(folderWith(contents), Object.keys(contents)[0]))
  return sources.map((file) => ({ ...file, read: () => expect.fail(`${file.name} was read whole`) }))
}

async function count(extension: string, content: Uint8Array) {
  const [file] = sourceFiles({ [`a.${extension}`]: content })
  const reader = await INPUT_FORMATS.find(({ extensions }) => extensions.includes(extension))!.load()
  await reader.countAhead!(requestFor(file, [], {}, createJob()))
}

const random = seededRandom(1)
const list = <Item>(low: number, high: number, make: () => Item) =>
  Array.from({ length: random.integer(low, high) }, make)
const ring = () => {
  const open = list(3, 40, () => [random.between(-9, 9), random.pick([1e-9, 2, -3.5])])
  return [...open, open[0]]
}
/** Some are longer than a page of the GeoPackage. */
const polygons = list(30, 30, () => list(1, 3, () => list(1, 2, ring)))
const names = polygons.map(() => list(1, 9, () => random.pick(['a', 'ö', '東', '"', '\\', '[1,2]', '}'])).join(''))
const features = polygons.map((coordinates, n): Feature => ({
  type: 'Feature',
  geometry: { type: 'MultiPolygon', coordinates },
  properties: { name: names[n], n },
}))
const rings = polygons.flat(2)
const attributes = names.reduce((sum, name) => sum + 28 + name.length + 8, 0)
const SIZES = { vertices: rings.flat().length + rings.length, features: rings.length, attributeBytes: attributes }

const hex = (numbers: Uint32Array | Float64Array) => Buffer.from(numbers.buffer).toString('hex')
const wkbList = (items: string[]) => hex(Uint32Array.of(items.length)) + items.join('')
const wkbOf = (members: number[][][][]) =>
  `0106000000${wkbList(members.map((own) => `0103000000${wkbList(own.map((line) => wkbList(line.map((xy) => hex(Float64Array.from(xy))))))}`))}`
const wktOf = (nested: unknown[]): string =>
  typeof nested[0] === 'number' ? nested.join(' ') : `(${nested.map((own) => wktOf(own as unknown[])).join(', ')})`
const placemark = (members: number[][][][]) =>
  '<Placemark><!-- <coordinates>1,2</coordinates> --><description><![CDATA[<Placemark/>]]></description>' +
  members
    .flat()
    .map(
      (own) => `<LinearRing><coordinates>\n${own.map((xy) => xy.join(' , ')).join('  ')} </coordinates></LinearRing>`,
    )
    .join('') +
  '</Placemark>'

const labelled = (members: number[][][][]) =>
  placemark(members).replace(
    /<description>.*<\/description>/,
    '<name> Kö ln </name><Style><name>no</name></Style><Data id="d" name=\'n\'><value/></Data><SimpleData name="m">7</SimpleData>',
  )

const decoy: Geometry = { type: 'LineString', coordinates: ring() }
const withDecoys = features.map((feature) => ({ ...feature, centre: decoy, coordinates: decoy.coordinates }))
const collection = { type: 'FeatureCollection', properties: { a: 'b' }, features: withDecoys, crs: { name: '4326' } }
const FILES: [what: string, extension: string, content: string | Uint8Array, sizes: Partial<typeof SIZES>][] = [
  ['a collection', 'geojson', JSON.stringify(collection), SIZES],
  ['an indented collection', 'geojson', JSON.stringify(collection, null, 1).replaceAll('ö', '\\u00f6'), SIZES],
  ['a sequence', 'geojsons', features.map((feature) => JSON.stringify(feature)).join('\n'), SIZES],
  [
    'a list of collections of geometries',
    'geojson',
    JSON.stringify(features.map(({ geometry }) => ({ type: 'GeometryCollection', geometries: [geometry] }))),
    { vertices: SIZES.vertices },
  ],
  ['a FlatGeobuf', 'fgb', serialize({ type: 'FeatureCollection', features }), SIZES],
  [
    'a GeoPackage',
    'gpkg',
    await geopackage(
      `DELETE FROM a; ${polygons.map((own, n) => `INSERT INTO a VALUES (${n}, x'47500001e6100000${wkbOf(own)}', '${names[n]}', ${n});`).join('')}`,
    ),
    { ...SIZES, attributeBytes: attributes + 8 * polygons.length },
  ],
  [
    'a CSV',
    'csv',
    `n,wkt\n${polygons.map((own, n) => `${n},"MULTIPOLYGON ${wktOf(own)}"\n`).join('')}`,
    { vertices: SIZES.vertices, features: SIZES.features },
  ],
  [
    'a KML',
    'kml',
    `<?xml version="1.0"?><kml><name>all</name>${polygons.map(labelled).join('\n')}</kml>`,
    { ...SIZES, attributeBytes: polygons.length * (28 + 'Kö ln'.length + 8 + 29) },
  ],
  [
    'a KMZ',
    'kmz',
    zipSync(Object.fromEntries(polygons.map((own, n) => [`${n}.kml`, Buffer.from(`<kml>${placemark(own)}</kml>`)]))),
    { vertices: SIZES.vertices, features: SIZES.features },
  ],
  [
    'a topology',
    'topojson',
    JSON.stringify({
      type: 'Topology',
      arcs: rings.flatMap((own) => [own.slice(0, 2), own.slice(1).reverse()]),
      objects: {
        a: {
          type: 'GeometryCollection',
          geometries: polygons.map((members) => ({
            type: 'MultiPolygon',
            arcs: members.map((member) => member.map((own) => [2 * rings.indexOf(own), ~(2 * rings.indexOf(own) + 1)])),
          })),
        },
      },
    }),
    { vertices: SIZES.vertices },
  ],
]

const REFUSAL = /the limit.* Its first 29 features would fit/
const PIECE_BYTES = 2 ** 18

describe.each(FILES)('%s', (_, extension, content, sizes) => {
  test.each(Object.entries(sizes))(
    'is read at its limit of %s, and one below is refused unread',
    async (limit, size) => {
      Object.assign(LIMITS, { [limit]: size })
      const { geometry } = (await open(extension, content)) as VectorLayer
      expect([...geometry.coordinates]).toEqual(rings.flat(2))

      Object.assign(LIMITS, { [limit]: size - 1 })
      const collected = vi.spyOn(FeatureCollector.prototype, 'endFeature')
      await expect(open(extension, content)).rejects.toThrow(REFUSAL)
      expect(collected).not.toHaveBeenCalled()
      if (/kmz|topojson/.test(extension)) return
      const onDisk = unreadable({ [`a.${extension}`]: Buffer.from(content) })
      await expect(readDataset(onDisk, {}, createJob())).rejects.toThrow(REFUSAL)
    },
  )

  if (!/geojson|kml|csv/.test(extension)) return
  test('is counted exactly wherever a piece of it ends', async () => {
    const text = Buffer.from(content)
    const cut = extension === 'csv' ? text.indexOf('\n') + 1 : 0
    for (let shift = 0; shift < 70; shift++) {
      const padding = Buffer.alloc(PIECE_BYTES - cut - 3000 - shift, ' ')
      const padded = Buffer.concat([text.subarray(0, cut), padding, text.subarray(cut)])
      Object.assign(LIMITS, sizes)
      await count(extension, padded)
      const [limit, size] = Object.entries(sizes)[shift % Object.keys(sizes).length]
      Object.assign(LIMITS, { [limit]: size - 1 })
      await expect(count(extension, padded)).rejects.toThrow(REFUSAL)
    }
  })
})

const pointOf = (coordinates: string) => `<Point><coordinates>${coordinates}</coordinates></Point>`
const many = <Item>(make: (index: number) => Item) => Array.from({ length: 200 }, (_, index) => make(index))
const fieldsOf = (name: (index: number) => string) => Object.fromEntries(many((index) => [name(index), 1]))
const manyLines: Geometry = { type: 'MultiLineString', coordinates: many(() => rings[0].slice(0, 2)) }

test.each<[string, string, string | Uint8Array, keyof typeof LIMITS, number, number]>([
  [
    'fields',
    'geojson',
    JSON.stringify({
      properties: fieldsOf((index) => `not a field ${index}`),
      features: many((row) => ({ type: 'Feature', properties: fieldsOf((index) => `field ${(index * row) % 200}`) })),
    }),
    'fields',
    200,
    199,
  ],
  [
    'fields',
    'kml',
    `<kml>${many((row) => `<Placemark><Data name="${row}"><value>1</value></Data></Placemark>`).join('')}</kml>`,
    'fields',
    200,
    199,
  ],
  ['numbers and lists', 'geojson', JSON.stringify(manyLines), 'textItems', 1402, 1300],
  ['numbers and marks', 'kml', `<Placemark>${pointOf(many(() => '1,2').join(' '))}</Placemark>`, 'textItems', 600, 599],
  ['numbers and marks', 'csv', `n,wkt\n1,"LINESTRING(${many(() => '1 2').join()})"`, 'textItems', 602, 599],
  ['parts', 'csv', `n,wkt\n1,"MULTIPOINT Z(${many(() => '1 2e0 3').join()})"`, 'featureParts', 201, 199],
  [
    'vertices',
    'fgb',
    serialize({ type: 'FeatureCollection', features: [{ ...features[0], geometry: manyLines }] }),
    'featureVertices',
    400,
    399,
  ],
  [
    'parts',
    'gpkg',
    await geopackage(`UPDATE a SET geom = x'47500001e6100000${wkbOf(many(() => [rings[0]]))}'`),
    'featureParts',
    400,
    399,
  ],
])('too many %s in a .%s are found without reading it', async (things, extension, content, limit, fits, passed) => {
  Object.assign(LIMITS, { [limit]: fits })
  expect((await open(extension, content)).kind).toBe('vector')
  // The limit on features makes a short CSV worth counting.
  Object.assign(LIMITS, { [limit]: passed, features: 500 })
  const onDisk = unreadable({ [`a.${extension}`]: Buffer.from(content) })
  await expect(readDataset(onDisk, {}, createJob())).rejects.toThrow(new RegExp(`over [\\d,]+ ${things}`))
})

test.each([200, 20_000])('a CSV of %d rows is counted without its title, blank rows and inner lines', async (rows) => {
  const text = Buffer.from(`Title\r\n\r\nx,y,note\r\n${'1,2,"a\r\n""b"",c"\r\n\r\n'.repeat(rows)}`)
  Object.assign(LIMITS, { csvRows: rows, featureParts: 500 })
  expect(((await open('csv', text)) as VectorLayer).table.rowCount).toBe(rows)
  Object.assign(LIMITS, { csvRows: rows - 1 })
  await expect(readDataset(unreadable({ 'a.csv': text }), {}, createJob())).rejects.toThrow('rows of 3 columns')
})

test('GeoJSON is not refused for characters that end in the byte of a backslash', async () => {
  const text = JSON.stringify({ features: many(() => ({ ...features[0], properties: { name: '@@' } })) })
  const shiftJis = Buffer.from(text.replaceAll('@@', '\x95\x5c'), 'latin1')
  Object.assign(LIMITS, { textItems: 5000 })
  const layer = await readDataset(sourceFiles({ 'a.geojson': shiftJis }), { encoding: 'shift_jis' }, createJob())
  expect((layer as VectorLayer).table.column(0)).toEqual(many(() => '表'))
})

test('an archived file is counted as it is unpacked', async () => {
  const archive = zipSync({ 'a.geojson': Buffer.from(' '.repeat(5e6) + JSON.stringify(collection)) }, { level: 1 })
  Object.assign(LIMITS, SIZES)
  expect([...((await open('zip', archive)) as VectorLayer).geometry.coordinates]).toEqual(rings.flat(2))
  Object.assign(LIMITS, { vertices: SIZES.vertices - 1 })
  const unpacked = vi.spyOn(compression, 'inflate')
  await expect(open('zip', archive)).rejects.toThrow(REFUSAL)
  expect(unpacked).not.toHaveBeenCalled()
})

test.each([true, false])('a shapefile is counted unread, less its deleted rows (index: %s)', async (hasIndex) => {
  const shapes = polygons.map((own) => ({ rings: own.flat(), values: [1] }))
  const parts = shapefile({
    name: 'a',
    fields: [{ name: 'N', type: 'N' }],
    features: [{ ...shapes[0], deleted: true }, ...shapes],
  })
  if (!hasIndex) delete parts['a.shx']
  Object.assign(LIMITS, { vertices: rings.flat().length })
  const layer = await readDataset(sourceFilesAt(path.join(folderWith(parts), 'a.shp')), {}, createJob())
  expect((layer as VectorLayer).table.rowCount).toBe(30)
  Object.assign(LIMITS, { vertices: rings.flat().length - 1 })
  await expect(readDataset(unreadable(parts), {}, createJob())).rejects.toThrow(REFUSAL)
  Object.assign(LIMITS, real, { features: 30 })
  await expect(readDataset(unreadable(parts), {}, createJob())).rejects.toThrow('over 30 features')
})

test.each([
  ['vertices', rings.flat().length, 'vertices'],
  ['features', rings.length, 'parts'],
])('a zipped shapefile is read at its limit of %s, and past it is told what fits', async (limit, size, things) => {
  const shapes = polygons.map((own) => ({ rings: own.flat(), values: [1] }))
  const zipped = zipSync(shapefile({ name: 'a', fields: [{ name: 'N', type: 'N' }], features: shapes }))
  Object.assign(LIMITS, { [limit]: size })
  expect(((await open('zip', zipped)) as VectorLayer).table.rowCount).toBe(30)
  Object.assign(LIMITS, { [limit]: size - 1 })
  await expect(open('zip', zipped)).rejects.toThrow(
    `${things}, the limit. Split the layer. Its first 29 features would`,
  )
})

test('a GeoPackage is refused ahead only if none of its tables fits', async () => {
  const bytes = await geopackage(`CREATE TABLE b AS SELECT * FROM a; INSERT INTO a SELECT 2, geom, name, n FROM a;
    INSERT INTO gpkg_geometry_columns VALUES ('b', 'geom', 'POLYGON', 4326)`)
  Object.assign(LIMITS, { vertices: 5 })
  await count('gpkg', bytes)
  Object.assign(LIMITS, { vertices: 4 })
  await expect(count('gpkg', bytes)).rejects.toThrow('over 4 vertices')
  await count('gpkg', await geopackage(`UPDATE gpkg_geometry_columns SET column_name = 'absent'`))
})

test.each(['gpkg', 'fgb'])('a large .%s is read from disk a part at a time', async (extension) => {
  const long = Array.from({ length: 270_000 }, (_, i) => [i % 180, i % 89])
  const all = [...many((index) => polygons[index % 30]), [[[...long, long[0]]]], ...polygons]
  const geometries = all.map((coordinates): Feature => ({
    ...features[0],
    geometry: { type: 'MultiPolygon', coordinates },
  }))
  const rows = () => all.map((own, n) => `INSERT INTO a VALUES (${n}, x'47500001e6100000${wkbOf(own)}', '', 0);`)
  const bytes =
    extension === 'fgb'
      ? serialize({ type: 'FeatureCollection', features: geometries })
      : await geopackage(`DELETE FROM a; ${rows().join('')}`)
  const { geometry } = (await readDataset(unreadable({ [`a.${extension}`]: bytes }), {}, createJob())) as VectorLayer
  expect(geometry.coordinates.join()).toBe(all.join())
})

test('a layer that is gathered in several pieces is whole, with its shapeless features in place', async () => {
  const lines = Array.from({ length: 900 }, (_, i) => (i % 7 ? Array.from({ length: 400 }, (_, x) => [x, i]) : null))
  const text = lines.map((coordinates) =>
    JSON.stringify({ type: 'Feature', geometry: coordinates && { type: 'LineString', coordinates } }),
  )
  const { coordinates, partStarts, featureStarts } = ((await open('geojsons', text.join('\n'))) as VectorLayer).geometry
  const found = lines.map((_, i) =>
    coordinates.subarray(2 * partStarts[featureStarts[i]], 2 * partStarts[featureStarts[i + 1]]),
  )
  expect(found.map((own) => own.join())).toEqual(lines.map((line) => line?.join() ?? ''))
})

test('a field of a long KML keeps its rows, however few have it', async () => {
  const values = Array.from({ length: 9000 }, (_, row) => (row % 4099 === 1 ? row : null))
  const placemarks = values.map(
    (value) => `<Placemark>${value ? `<SimpleData name="n">${value}</SimpleData>` : ''}</Placemark>`,
  )
  const { table } = (await open('kml', `<kml>${placemarks.join('')}</kml>`)) as VectorLayer
  expect(table.column(0)).toEqual(values)
})

test('a CSV is the same table wherever its lines are cut into pieces', async () => {
  const text = 'a,b\r\n1,"x\r\n\r\n""y""\nz"\n2,"never closed\n3,4\n\n5,6'
  const whole = await parseTable([text], 'a.csv', createJob())
  expect(whole.rows.map(([first]) => first)).toEqual(['1', '2', '3', '5'])
  expect(await parseTable(text.split(/(?<=\n)/), 'a.csv', createJob())).toEqual(whole)
})

describe('a raster', () => {
  const side = 512
  const noiseAbove = (rows: number) =>
    Array.from({ length: side ** 2 }, (_, i) => (i < rows * side ? random.integer(1, 9) : 1))
  const pngOf = (pixels: number[]) => png(pixels, { width: side, height: side, channels: 1 })

  test('that is dense only at the top is read whole at its limit, and refused just below', async () => {
    const bytes = pngOf(noiseAbove(300))
    const tree = (await open('png', bytes)) as RegionTree
    Object.assign(LIMITS, { blocks: leafCount(tree) })
    expect(((await open('png', bytes)) as RegionTree).children.join()).toBe(tree.children.join())
    Object.assign(LIMITS, { blocks: 0.99 * leafCount(tree) })
    await expect(open('png', bytes)).rejects.toThrow(/would make about .* Cut it into 2 or more parts/)
  })

  test('in a TIFF is refused from a sample, but never at its limit', async () => {
    const bytes = tiledTiff(
      list(256, 256, () => random.integer(1, 9)),
      side,
    )
    const blocks = leafCount((await open('tif', bytes)) as RegionTree)
    Object.assign(LIMITS, { blocks })
    await open('tif', bytes)
    Object.assign(LIMITS, { blocks: 0.7 * blocks })
    const built = vi.spyOn(PixelTree.prototype, 'endRow')
    await expect(open('tif', bytes)).rejects.toThrow(/about 260,000 blocks.* 2 or more parts/)
    expect(built).not.toHaveBeenCalled()
  })
})
