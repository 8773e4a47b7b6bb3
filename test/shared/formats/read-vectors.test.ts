import fs from 'node:fs'
import { zipSync } from 'fflate'
import { feature } from 'topojson-client'
import { describe, expect, test } from 'vitest'
import { parseTable } from '../../../shared/formats/csv/parse-table'
import type { ReadOptions } from '../../../shared/formats/format'
import { listLayers, readDataset } from '../../../shared/formats/read'
import { createJob } from '../../../shared/jobs/job'
import type { VectorLayer } from '../../../shared/vector/layer'
import { COLLECTION, geopackage, TRIANGLE, vectorSamples } from '../../support/import-samples'
import { box, shapefile, sourceFiles } from '../../support/shapefile'

const filesOf = (name: string, content: string | Uint8Array) => sourceFiles({ [name]: Buffer.from(content) })

async function open(name: string, content: string | Uint8Array, options: ReadOptions = {}) {
  const job = createJob()
  const layer = (await readDataset(filesOf(name, content), options, job)) as VectorLayer
  const columns = Object.fromEntries(layer.table.fields.map((field, index) => [field.name, layer.table.column(index)]))
  return { ...layer, columns, xy: [...layer.geometry.coordinates], warnings: job.warnings.join('\n') }
}

test.each(Object.entries(await vectorSamples()))('%s holds the triangle', async (name, bytes) => {
  const { xy, columns, crs, warnings } = await open(name, bytes)
  expect([xy, columns.name, columns.n, crs?.epsg, warnings]).toEqual([TRIANGLE.flat(), ['Köln'], [7], 4326, ''])
})

test('a read-me, metadata and a logo beside a shapefile are not layers', async () => {
  const clutter = {
    'readme.txt': Buffer.from('Hello, you'),
    'meta.json': Buffer.from('{"a":1}'),
    'logo.png': Buffer.of(1),
  }
  const archive = zipSync({ ...shapefile({ features: [{ rings: [box(0, 0, 1, 1)] }] }), ...clutter })
  expect(await listLayers(filesOf('a.zip', archive), createJob())).toEqual(['layer'])
})

describe('GeoJSON', () => {
  const [triangle] = COLLECTION.features
  const point = { type: 'Point', coordinates: [1, 2, 3] }

  test('mixed types are layers, and the commonest is read with a warning', async () => {
    const both = { type: 'GeometryCollection', geometries: [point, triangle.geometry] }
    const features = [
      triangle,
      { type: 'Feature', geometry: null },
      { type: 'Feature', geometry: both, properties: { n: 9 } },
    ]
    const text = JSON.stringify({ features, type: 'FeatureCollection' })
    expect(await listLayers(filesOf('a.json', text), createJob())).toEqual(['a-polygons', 'a-points'])
    const main = await open('a.json', text)
    expect([main.columns.n, [...main.geometry.featureStarts]]).toEqual([
      [7, null, 9],
      [0, 1, 1, 2],
    ])
    expect(main.warnings).toMatch(/left out "a-points"/)
    expect(await open('a.json', text, { layer: 'a-points' })).toMatchObject({ xy: [1, 2], columns: { n: [9] } })
    expect((await open('a.json', text.replace('[1,2,3]', '[5,2,3]'), { layer: 'a-points' })).xy).toEqual([5, 2])
  })

  test('awkward properties lose nothing', async () => {
    const line = (properties: string) => `{"type":"Feature","geometry":null,"properties":${properties}}\n`
    const text = line('{"a":9007199254740993,"b":{"features":["]"]},"c":NaN,"d":1}') + line('{"c":0.5,"d":"NaN"}')
    expect((await open('a.ndjson', text)).columns).toEqual({
      a: ['9007199254740993', null],
      b: ['{"features":["]"]}', null],
      c: [null, 0.5],
      d: ['1', 'NaN'],
    })
  })

  test('the CRS is the declared one, and none for undeclared metres', async () => {
    const far = { type: 'Point', coordinates: [500000, 4e6] }
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::32633' } }
    expect((await open('a.geojson', JSON.stringify({ ...far, crs }))).crs?.epsg).toBe(32633)
    expect(await open('a.geojson', JSON.stringify(far))).toMatchObject({
      crs: null,
      warnings: expect.stringMatching(/--source-crs/),
    })
  })

  test.each([
    [`${JSON.stringify(point)}\n{"type":Point}`, /syntax error.*line 2/],
    [JSON.stringify(COLLECTION).slice(0, -2), /truncated/],
    ['{"type":"Point","coordinates":[1,null]}', /NaN or infinite in feature 1/],
    [`{"a":${'['.repeat(1e5)}`, /nested/],
  ])('fault %# is named', (text, message) => expect(open('a.geojson', text)).rejects.toThrow(message))
})

test('world-atlas opens as topojson-client reads it', async () => {
  const bytes = fs.readFileSync('node_modules/world-atlas/countries-110m.json')
  const topology = JSON.parse(bytes.toString())
  const { features } = feature(topology, topology.objects.countries) as any
  const { columns, xy, crs } = await open('countries-110m.json', bytes)
  expect(columns.name).toEqual(features.map((country: any) => country.properties.name))
  expect([xy, crs?.epsg]).toEqual([features.flatMap((country: any) => country.geometry.coordinates.flat(3)), 4326])
})

test('a GeoPackage gives long rows, large numbers and columns added later', async () => {
  const more = `INSERT INTO a VALUES (-5, NULL, '${'x'.repeat(3000)}', -70000); INSERT INTO a VALUES (300, NULL, NULL, 9007199254740993);
    ALTER TABLE a ADD ok BOOLEAN DEFAULT 1`
  expect((await open('a.gpkg', await geopackage(more))).columns).toEqual({
    fid: [-5, 1, 300],
    name: ['x'.repeat(3000), 'Köln', null],
    n: ['-70000', '7', '9007199254740993'],
    ok: [true, true, true],
  })
})

test('KML gives folders, schema types, tracks and a declared encoding', async () => {
  const text = `<?xml version="1.0" encoding="ISO-8859-1"?><kml><Schema><SimpleField name="zip" type="string"/></Schema>
    <Folder><name>Süd</name><Folder><name>B</name><Placemark><description><![CDATA[<b>x</b>]]></description>
    <ExtendedData><SchemaData><SimpleData name="zip">12</SimpleData></SchemaData></ExtendedData><MultiGeometry>
    <LineString><coordinates>1,2 3,4</coordinates></LineString><gx:Track><gx:coord>5 6 0</gx:coord><gx:coord>7 8 0</gx:coord></gx:Track>
    </MultiGeometry></Placemark></Folder></Folder><NetworkLink/></kml>`
  const { columns, xy, warnings } = await open('a.kml', Buffer.from(text, 'latin1'))
  expect([columns, xy]).toEqual([
    { description: ['<b>x</b>'], zip: ['12'], folder: ['Süd/B'] },
    [1, 2, 3, 4, 5, 6, 7, 8],
  ])
  expect(warnings).toMatch(/NetworkLink/)
})

describe('CSV', () => {
  test.each([
    'id,lon,lat\n007,1.5,-2.25',
    'Stations, 2024, final\r\n\r\nid;Longitude (°E);Latitude (°N)\r\n;;\r\n007;1,5;-2,25\r\n',
    'sep=|\nlat|id|lng\n-2.25|007|1.5',
    '# comment\nid  lon lat\n007 1.5   -2.25 \n',
    "id\tstop_lon\tstop_lat\r007\t1°30'E\t2° 15' 0\" S\r",
    '"id", "lon", "lat"\n"007", "1,5", "-2,25",\n',
  ])('reads %j', async (text) => {
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(await open('a.csv', bytes)).toMatchObject({
        xy: [1.5, -2.25],
        columns: { id: ['007'] },
        crs: { epsg: 4326 },
        warnings: '',
      })
    }
  })

  test.each(['x,y\n1,2', 'lon,lat\n10,95', 'easting,northing\n500000,4000000', 'WKT\nLINESTRING (1 2,3 4)'])(
    'assumes no CRS for %j',
    async (text) => {
      expect(await open('a.csv', text)).toMatchObject({
        crs: null,
        warnings: expect.stringMatching(/^[^\n]*--source-crs[^\n]*$/),
      })
    },
  )

  test('a bad row is kept without a shape, and its line is named', async () => {
    const { geometry, table, columns, warnings } = await open(
      'a.csv',
      'note,lon,lat\n"two\nlines",1.50,2\n\nb,,2\nc,d,1,2\n',
    )
    expect([[...geometry.featureStarts], table.text?.(1), columns.note]).toEqual([
      [0, 1, 1, 1],
      ['1.50', '', 'd'],
      ['two\nlines', 'b', 'c'],
    ])
    expect(warnings).toMatch(/lon and lat on line 5.*\n.*more cells than its header on line 6/)
  })

  test('thousands, a total and a separator at the end of each line are understood', async () => {
    const { columns, xy } = await open('a.csv', 'id,x,y,n,\na,1,2,"1,085,664",\nb,3,4,"689,545",\nTotal,4,6,#DIV/0!,')
    expect([Object.keys(columns), columns.n, xy]).toEqual([
      ['id', 'x', 'y', 'n'],
      [1085664, 689545, null],
      [1, 2, 3, 4],
    ])
  })

  test.each([
    ['Köln-Süd\ufffd', '4bc3b66c6e2d53c3bc64eb'],
    ['Северный район', 'd1e5e2e5f0edfbe920f0e0e9eeed'],
  ])('%s is decoded, with a warning', async (name, hex) => {
    const bytes = Buffer.concat([Buffer.from('longitude,latitude,name\n1,2,'), Buffer.from(hex, 'hex')])
    expect(await open('a.csv', bytes)).toMatchObject({
      columns: { name: [name] },
      warnings: expect.stringMatching(/guess/),
    })
  })

  test('columns that cannot be guessed are asked for', async () => {
    const text = 'from_lon,from_lat,to_lon,to_lat\n1,2,3,4'
    await expect(open('a.csv', text)).rejects.toThrow(/several pairs.*--x-column/)
    expect((await open('a.csv', text, { xColumn: 'to_lon', yColumn: 'TO_LAT' })).xy).toEqual([3, 4])
    expect((await open('a.txt', '1.5 2.5\n3 4', { xColumn: 'field_2', yColumn: 'field_1' })).xy).toEqual([
      2.5, 1.5, 4, 3,
    ])
  })

  test.each([
    ['MULTIPOINT Z (1 2 9, (3 4 9))', [1, 2, 3, 4]],
    ['geometrycollection(pointm(1 2 3), point empty)', [1, 2]],
    ['0101000020E6100000000000000000F03F0000000000000040', [1, 2]],
  ])('reads the geometry %s', async (wkt, xy) => expect((await open('a.csv', `id,g\n1,"${wkt}"`)).xy).toEqual(xy))

  test('a table keeps its cells as they were written', async () => {
    expect(await parseTable(['Title;\n\na;b\n 1,50;"x ""y"";"\n2'], 'a.csv', createJob())).toEqual({
      header: ['a', 'b'],
      rows: [
        [' 1,50', 'x "y";'],
        ['2', ''],
      ],
      lines: [4, 5],
      separator: ';',
      decimalMark: ',',
    })
  })
})
