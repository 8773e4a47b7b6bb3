import { zipSync } from 'fflate'
import { serialize } from 'flatgeobuf/lib/mjs/geojson.js'
import type { Feature, Geometry } from 'geojson'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { parseTable } from '../../../shared/formats/csv/parse-table'
import { FeatureCollector } from '../../../shared/formats/features/collector'
import { PixelTree } from '../../../shared/formats/raster/pixel-tree'
import { readDataset } from '../../../shared/formats/read'
import { createJob } from '../../../shared/jobs/job'
import { LIMITS } from '../../../shared/jobs/limits'
import { leafCount, type RegionTree } from '../../../shared/region/tree'
import type { VectorLayer } from '../../../shared/vector/layer'
import { geopackage, png, tiledTiff } from '../../support/import-samples'
import { seededRandom } from '../../support/random'
import { sourceFiles } from '../../support/shapefile'

const real = { ...LIMITS }
afterEach(() => {
  Object.assign(LIMITS, real)
  vi.restoreAllMocks()
})

/** A name of its own keeps a file from being found already parsed. */
let files = 0
const open = (extension: string, content: string | Uint8Array) =>
  readDataset(sourceFiles({ [`${files++}.${extension}`]: Buffer.from(content) }), {}, createJob())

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
  `0106000000${wkbList(members.map((own) => `0103000000${wkbList(own.map((path) => wkbList(path.map((xy) => hex(Float64Array.from(xy))))))}`))}`
const wktOf = (nested: unknown[]): string =>
  typeof nested[0] === 'number' ? nested.join(' ') : `(${nested.map((own) => wktOf(own as unknown[])).join(', ')})`
const placemark = (members: number[][][][]) =>
  '<Placemark><!-- <coordinates>1,2</coordinates> --><description><![CDATA[<Placemark/>]]></description>' +
  members
    .flat()
    .map(
      (path) => `<LinearRing><coordinates>\n${path.map((xy) => xy.join(' , ')).join('  ')} </coordinates></LinearRing>`,
    )
    .join('') +
  '</Placemark>'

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
      arcs: rings.flatMap((path) => [path.slice(0, 2), path.slice(1).reverse()]),
      objects: {
        a: {
          type: 'GeometryCollection',
          geometries: polygons.map((own) => ({
            type: 'MultiPolygon',
            arcs: own.map((member) => member.map((path) => [2 * rings.indexOf(path), ~(2 * rings.indexOf(path) + 1)])),
          })),
        },
      },
    }),
    { vertices: SIZES.vertices },
  ],
]

describe.each(FILES)('%s', (_, extension, content, sizes) => {
  test.each(Object.entries(sizes))(
    'is read at its limit of %s, and one below is refused unread',
    async (limit, size) => {
      Object.assign(LIMITS, { [limit]: size })
      const { geometry } = (await open(extension, content)) as VectorLayer
      expect([...geometry.coordinates]).toEqual(rings.flat(2))

      Object.assign(LIMITS, { [limit]: size - 1 })
      const collected = vi.spyOn(FeatureCollector.prototype, 'endFeature')
      await expect(open(extension, content)).rejects.toThrow(/the limit.* Its first 29 features would fit/)
      expect(collected).not.toHaveBeenCalled()
    },
  )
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
