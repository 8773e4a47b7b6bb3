import { describe, expect, test } from 'vitest'
import { read, write } from '../../fuzz/uses'
import { shapefile } from '../../support/shapefile'

/** The second and the fourth of four triangles have this x, which is then replaced. */
const MARK = 1234.5
const triangles = [1, MARK, 1, MARK].map((x) => [
  [0, 0],
  [0, 1],
  [x, 0],
  [0, 0],
])
const parts = shapefile({ name: 'a', features: triangles.map((ring) => ({ rings: [ring] })) })
const double = (value: number) => Buffer.from(Float64Array.of(value).buffer).toString('latin1')
const replaced = (bytes: Uint8Array | string, old: string, by: string) =>
  Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll(old, by), 'latin1')

const TEXTS = {
  'a.geojsonl': triangles.map((ring) => JSON.stringify({ type: 'Polygon', coordinates: [ring] })).join('\n'),
  'a.topojson': JSON.stringify({
    type: 'Topology',
    arcs: triangles,
    objects: {
      a: { type: 'GeometryCollection', geometries: triangles.map((_, arc) => ({ type: 'Polygon', arcs: [[arc]] })) },
    },
  }),
  'a.kml': `<kml>${triangles.map((ring) => `<Placemark><LineString><coordinates>${ring.join(' ')}</coordinates></LineString></Placemark>`).join('')}</kml>`,
}
const REPORT = /NaN or infinite in features 2, 4 /

describe.each([NaN, Infinity, -Infinity])('%d is reported by feature', (value) => {
  test('in a shapefile', () =>
    expect(read({ ...parts, 'a.shp': replaced(parts['a.shp'], double(MARK), double(value)) })).rejects.toThrow(REPORT))

  test('in a GeoPackage', async () => {
    const sound = await write(await read(parts), 'a.gpkg')
    await expect(read({ 'a.gpkg': replaced(sound, double(MARK), double(value)) })).rejects.toThrow(REPORT)
  })

  test.each(Object.entries(TEXTS))('in %s', (name, text) =>
    expect(read({ [name]: replaced(text, String(MARK), String(value)) })).rejects.toThrow(REPORT),
  )
})
