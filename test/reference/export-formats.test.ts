import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { DuckDBInstance } from '@duckdb/node-api'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { FileOutput } from '../../cli/node/file-output'
import { crsIdentifier } from '../../shared/crs/crs'
import { parseCrs } from '../../shared/crs/parse'
import { writeGeoTiff } from '../../shared/formats/geotiff/write'
import { writeDataset } from '../../shared/formats/write'
import { createJob } from '../../shared/jobs/job'
import { createTable } from '../../shared/vector/attribute-table'
import { scratchFolder } from '../support/files'
import { box, layerOf } from '../support/geometry'
import { seededRandom } from '../support/random'
import { denseClasses, denseValues, randomTree, treeFromCells } from '../support/rasters'
import { cannotRun, dataPath, gdalPath, runTool } from '../support/reference'

const scratch = scratchFolder()
const VECTOR_FORMATS = ['gpkg', 'geojson', 'shp', 'zip']
const VALIDATOR = ['-m', 'osgeo_utils.samples.validate_gpkg']
const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', `import ${VALIDATOR[1]}`]).status === 0,
)

let files = 0
async function exported(dataset, extension, options = {}) {
  const file = scratch(`out-${files++}.${extension}`)
  await writeDataset(dataset, new FileOutput(file, { overwrite: false }), options, createJob())
  return file
}

const treeOf = (legend, depth, crs = null) =>
  randomTree(seededRandom(4), { extent: [10, 20, 42, 52], depth, crs }, legend)

function featuresIn(file) {
  return JSON.parse(runTool('ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', gdalPath(file))).features
}

function pixelsIn(file) {
  runTool('gdal_translate', '-q', '-of', 'ENVI', '-ot', 'Float64', file, `${file}.raw`)
  return new Float64Array(new Uint8Array(fs.readFileSync(`${file}.raw`)).buffer)
}

async function duckRows(sql) {
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  const connection = await instance.connect()
  const rows = (await connection.runAndReadAll(sql)).getRowObjectsJson()
  connection.closeSync()
  instance.closeSync()
  return rows
}

/** Where GDAL puts a point of this CRS on the earth, to about a centimetre. The datum counts too. */
function placeOf(crs) {
  const { stdout, stderr } = spawnSync('gdaltransform', ['-s_srs', crs, '-t_srs', 'EPSG:4326', '-output_xy'], {
    input: '30 40',
    encoding: 'utf8',
  })
  expect(stdout, stderr).toMatch(/\d/)
  return stdout.split(' ').map((degrees) => Number(degrees).toFixed(7))
}

const FIELDS = [
  ['count', 'integer', [-5, null, 7]],
  ['large', 'integer', [2 ** 40, 1, null]],
  ['ratio', 'real', [0.1, null, -1.25e-20]],
  ['name', 'text', ['Zürich 東京 "x"', '=1+1', null]],
]
const line = (x) => [
  [x, 0],
  [x + 1, 2],
]
const SHAPES = {
  polygon: [
    [[box(1, 1, 2, 2), box(5, 5, 6, 6), box(0, 0, 4, 4)], [box(0, 0, 1, 1)], []],
    [15 + 1, 1],
  ],
  line: [
    [[line(0), line(3)], [line(1)], []],
    [2 * Math.sqrt(5), Math.sqrt(5)],
  ],
  point: [
    [[line(0)], [[[7, 8]]], []],
    [2, 1],
  ],
}
function layerWith(type) {
  const table = createTable(
    FIELDS.map(([name, type]) => ({ name, type })),
    3,
    (index) => FIELDS[index][2],
  )
  return { ...layerOf(SHAPES[type][0], type), table }
}
const rowOf = (index) => Object.fromEntries(FIELDS.map(([name, , values]) => [name, values[index]]))

describe.skipIf(cannotRun('reading exports with GDAL', 'ogr2ogr', 'gdal_translate'))('GDAL reads back', () => {
  it.each(VECTOR_FORMATS)('the blocks in a .%s', async (extension) => {
    for (const legend of [
      [null, -3, 2 ** 40],
      [0.1, 2, 1e30],
      [null, 'Zürich', '東京'],
    ]) {
      const tree = treeOf(legend, 5)
      const cells = Array.from({ length: 1024 })
      for (const { geometry, properties } of featuresIn(await exported(tree, extension))) {
        const [xs, ys] = [0, 1].map((axis) => geometry.coordinates[0].map((point) => point[axis]))
        const [west, south, east, north] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]
        expect(properties).toMatchObject({ west, south, east, north, col: west - 10, row: 52 - north })
        for (let y = north; y > south; y--)
          cells.fill(properties.value, 32 * (52 - y) + west - 10, 32 * (52 - y) + east - 10)
      }
      expect(cells).toEqual(denseValues(tree, 5))
    }
  })

  it.each(VECTOR_FORMATS)('polygons, lines and points in a .%s', async (extension) => {
    for (const [type, measure] of [
      ['polygon', 'ST_Area'],
      ['line', 'ST_Length'],
      ['point', 'ST_NumGeometries'],
    ]) {
      const file = await exported(layerWith(type), extension)
      const features = featuresIn(file)
      expect(features.map(({ properties }) => properties)).toEqual([0, 1, 2].map(rowOf))
      expect(features[2].geometry).toBeNull()
      const name = /^1: (\S+)/m.exec(runTool('ogrinfo', '-ro', '-q', gdalPath(file)))[1]
      const column = extension === 'gpkg' ? 'geom' : 'geometry'
      const sql = `SELECT ${measure}(${column}) AS size FROM "${name}" WHERE ST_IsValid(${column}) = 1`
      const report = runTool('ogrinfo', '-ro', '-q', '-dialect', 'sqlite', '-sql', sql, gdalPath(file))
      const sizes = [...report.matchAll(/size \(\w+\) = (\S+)/g)].map(([, size]) => Number(size))
      expect(sizes).toEqual(SHAPES[type][1].map((size) => expect.closeTo(size, 9)))
    }
  })

  it.each([[[0, 7, 255]], [[null, 1, 351]], [[-4, 70000]], [[0.1, 2]], [[null, 'A & <b>', '東京']]])(
    'the cells and legend of a GeoTIFF of %j',
    async (legend) => {
      const tree = treeOf(legend, 10)
      const file = await exported(tree, 'tif')
      const { bands, geoTransform } = JSON.parse(runTool('gdalinfo', '-json', file))
      const [{ noDataValue, metadata, categories }] = bands
      const pixels = pixelsIn(file)
      const values = new Map([...new Set(pixels)].map((pixel) => [pixel, metadata[''][`CLASS_${pixel}`]]))
      expect(values.size).toBe(legend.length + 1)
      const texts = [undefined, ...legend.map((value) => JSON.stringify(value))]
      for (const [pixel, text] of values) {
        if (text === undefined) expect(pixel).toBe(Number(noDataValue))
        else if (typeof JSON.parse(text) === 'number') expect(pixel).toBe(JSON.parse(text))
        else if (text !== 'null') expect(categories[pixel]).toBe(JSON.parse(text))
        values.set(pixel, texts.indexOf(text && JSON.stringify(JSON.parse(text))))
      }
      expect(denseClasses(tree, 10).findIndex((number, i) => number !== values.get(pixels[i]))).toBe(-1)
      expect([geoTransform, metadata[''].FIELD]).toEqual([[10, 1 / 32, 0, 52, 0, -1 / 32], 'value'])
    },
  )

  it('a BigTIFF', async () => {
    const dataset = treeOf([1, 2, 3], 9)
    const output = new FileOutput(scratch('big.tif'), { overwrite: false })
    await writeGeoTiff({ dataset, output, options: {}, job: createJob() }, 1000)
    await output.commit()
    expect(fs.readFileSync(output.name)[2]).toBe(43)
    expect(Buffer.from(pixelsIn(output.name)).equals(Buffer.from(denseClasses(dataset, 9)))).toBe(true)
  })

  async function expectSameCrs(crs) {
    const expected = placeOf(crsIdentifier(crs))
    for (const extension of ['tif', 'gpkg', 'geojson', 'shp']) {
      const wkt = runTool('gdalsrsinfo', '-o', 'wkt2', '--single-line', await exported(treeOf([1], 3, crs), extension))
      expect(placeOf(wkt.trim()), extension).toEqual(expected)
    }
    const file = await exported(treeOf([1], 3, crs), 'parquet')
    const [{ geo }] = await duckRows(`SELECT decode(value) AS geo FROM parquet_kv_metadata('${file}')`)
    const described = JSON.parse(geo).columns.geometry.crs
    expect(placeOf(described ? JSON.stringify(described) : 'OGC:CRS84'), 'parquet').toEqual(expected)
  }

  it.each(['4326', '4267', '3857', '26986', '2263', '27700', '2056', '+proj=laea +lat_0=50 +lon_0=9 +datum=WGS84'])(
    'the CRS %s',
    async (text) => expectSameCrs(await parseCrs(text)),
    60_000,
  )

  it
    .skipIf(cannotRun('exporting real CRSs', 'data'))
    .each(['world-robinson.prj', 'tokyo.prj', 'new-jersey-counties.zip'])(
    'the CRS of %s',
    async (name) => {
      const file = dataPath(`real/${name}`)
      const bytes = fs.readFileSync(file)
      const [prj] = name.endsWith('.zip')
        ? Object.values(unzipSync(bytes, { filter: (entry) => entry.name.endsWith('.prj') }))
        : [bytes]
      await expectSameCrs(await parseCrs(strFromU8(prj)))
    },
    60_000,
  )

  it.each([0, 2, 7])("a GeoPackage's spatial index at depth %i, before and after edits", async (depth) => {
    const grid = { extent: [0.1, 0.1, 25.7, 25.7], depth, crs: null }
    const file = await exported(
      treeFromCells(grid, [1, 2], (col, row) => depth && 1 + ((col + row) & 1)),
      'gpkg',
    )
    const sql = (text) => runTool('ogrinfo', '-q', '-sql', text, file)
    const unindexed =
      'SELECT count(*) AS lost FROM tree LEFT JOIN rtree_tree_geom ON id = fid ' +
      'WHERE (minx <= west AND maxx >= east AND miny <= south AND maxy >= north AND maxx < east + 1e-4) IS NOT 1'
    for (const edit of [
      'SELECT 1',
      'DELETE FROM tree WHERE fid % 97 = 0',
      'UPDATE tree SET fid = 99999 WHERE fid = 1',
    ]) {
      sql(edit)
      expect(sql("SELECT rtreecheck('rtree_tree_geom') AS state")).toContain('= ok')
      expect(sql(unindexed)).toContain('= 0\n')
    }
  })

  if (!PYTHON) console.warn("Skipped GDAL's GeoPackage validator: needs GDAL's Python utilities.")
  it.skipIf(!PYTHON)('a GeoPackage that its validator passes', async () => {
    const custom = await parseCrs('+proj=robin +datum=WGS84')
    for (const dataset of [treeOf([0.5, 1], 6, custom), ...Object.keys(SHAPES).map(layerWith)]) {
      expect(runTool(PYTHON, ...VALIDATOR, await exported(dataset, 'gpkg'))).toBe('')
    }
  })
})

// GDAL is often built without its Parquet driver, so DuckDB is the independent reader here.
it('DuckDB reads back the values and geometry in a GeoParquet file', async () => {
  const file = await exported(layerWith('polygon'), 'parquet')
  const rows = await duckRows(
    `SELECT * REPLACE (large::DOUBLE AS large, ST_AsText(geometry) AS geometry) FROM '${file}'`,
  )
  const shapes = [
    'MULTIPOLYGON (((5 5, 6 5, 6 6, 5 6, 5 5)), ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1)))',
    'MULTIPOLYGON (((0 0, 1 0, 1 1, 0 1, 0 0)))',
    null,
  ]
  expect(rows).toEqual(shapes.map((geometry, index) => ({ ...rowOf(index), geometry })))
})
