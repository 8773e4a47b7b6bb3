import fs from 'node:fs'
import { booleanPointInPolygon } from '@turf/turf'
import initSqlJs from 'sql.js'
import { expect, it } from 'vitest'
import { FileOutput } from '../../../cli/node/file-output'
import { layerFeatures } from '../../../shared/formats/features/layer-features'
import { MemoryOutput } from '../../../shared/formats/memory-output'
import { writeShapefile } from '../../../shared/formats/shapefile/write'
import { outputFormatsFor, writeDataset } from '../../../shared/formats/write'
import { CancelledError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import { readFromBytes, scratchFolder, writeToBytes } from '../../support/files'
import { box, layerOf } from '../../support/geometry'
import { seededRandom } from '../../support/random'
import { treeFromCells, unitGrid } from '../../support/rasters'

const scratch = scratchFolder()
const textOf = async (dataset, name) => new TextDecoder().decode(await writeToBytes(dataset, name))
const chequers = (depth) => treeFromCells(unitGrid(depth), ['a', 'b'], (col, row) => 1 + ((col + row) & 1))
const signOf = (ring) => Math.sign(ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0))

it('nests and winds rings that come in any order', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed)
    const boxes = [0, 12].flatMap((x) => [0, 1, 2, 3, 4].map((i) => [x + i, i, x + 10 - i, 10 - i]))
    const kept = boxes.filter((_, i) => i === 0 || random.next() < 0.7)
    const rings = kept.map((edges) => (random.next() < 0.5 ? box(...edges) : box(...edges).reverse()))
    rings.sort(() => random.next() - 0.5)
    const { geometry } = JSON.parse(await textOf(layerOf([rings]), 'a.geojson')).features[0]
    for (let x = 0.5; x < 23; x++) {
      const around = kept.filter(([west, , east]) => west < x && x < east)
      expect(booleanPointInPolygon([x, 5], geometry)).toBe(around.length % 2 === 1)
    }
    for (const polygon of geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates) {
      expect(polygon.map(signOf)).toEqual(polygon.map((_, i) => (i ? -1 : 1)))
    }
  }
})

it('does not take an island that overlaps its mainland for a hole', async () => {
  const mainland = [
    [0, 0],
    [0, 10],
    [10, 0],
  ]
  const { geometry } = JSON.parse(await textOf(layerOf([[mainland, box(4.9, 4.9, 7, 7)]]), 'a.geojson')).features[0]
  expect(geometry.coordinates.map((polygon) => polygon.length)).toEqual([1, 1])
})

it('writes points as x and y, the rest as WKT, and formulas as text', async () => {
  expect(await textOf(layerOf([[[[1, 2]]], []], 'point', ['=1+1', 'a,b']), 'a.csv')).toBe(
    'value,x,y\n\'=1+1,1,2\n"a,b",,\n',
  )
  expect(await textOf(layerOf([[box(0, 0, 1, 1)]]), 'a.csv')).toBe('value,WKT\n1,"POLYGON ((0 0,1 0,1 1,0 1,0 0))"\n')
})

it('builds a sound SQLite file, with deep trees and rows of every length', async () => {
  const { Database } = await initSqlJs()
  const texts = Array.from({ length: 700 }, (_, i) => 'é'.repeat(i < 200 ? 1950 + i : 13 * i))
  const long = layerOf(
    texts.map(() => [[[0, 0]]]),
    'point',
    texts,
  )
  const query = async (dataset, sql) => {
    const database = new Database(await writeToBytes(dataset, 'a.gpkg'))
    expect(database.exec('PRAGMA integrity_check; PRAGMA foreign_key_check').map(({ values }) => values)).toEqual([
      [['ok']],
    ])
    return database.exec(sql)[0].values.flat()
  }
  expect(await query(long, 'SELECT value FROM layer')).toEqual(texts)
  expect(await query(chequers(7), 'SELECT morton FROM tree WHERE fid IN (1, 9000, 16384)')).toEqual([0, 8999, 16383])
  expect(await query(layerOf([]), 'SELECT count(*) FROM layer')).toEqual([0])
  const integers = [0, 127, 128, -128, -129, 2 ** 23, 2 ** 31, -(2 ** 31) - 1, 2 ** 53 - 1, null]
  expect(
    await query(
      layerOf(
        integers.map(() => []),
        'line',
        integers,
      ),
      'SELECT value FROM layer',
    ),
  ).toEqual(integers)
})

it('reads a zipped shapefile back', async () => {
  const layer = await readFromBytes('a.zip', await writeToBytes(chequers(7), 'a.zip'))
  expect(layer.table.column(0)).toEqual(Array.from({ length: 4 ** 7 }, (_, i) => i))
  expect(layer.bounds).toEqual([0, 0, 128, 128])
})

it('refuses a shapefile past 2 GB before writing, and says what fits', async () => {
  const shape = [[new Float64Array(2 ** 17)]]
  const open = () => ({ next: () => true, shape: () => shape })
  const features = { ...(await layerFeatures(layerOf([]), createJob())), count: 3000, open }
  const output = { name: 'a.shp', open: () => expect.unreachable() }
  await expect(writeShapefile({ features, output, options: {}, job: createJob() })).rejects.toThrow(
    /2,047 of these 3,000/,
  )
})

it('leaves no stale sidecar, and removes none unasked', async () => {
  for (const name of ['a.PRJ', 'a.qix', 'a.shp.xml', 'a.txt', 'ab.prj']) fs.writeFileSync(scratch(name), 'old')
  const write = (overwrite) =>
    writeDataset(chequers(1), new FileOutput(scratch('a.shp'), { overwrite }), {}, createJob())
  await expect(write(false)).rejects.toThrow(/already exists/)
  expect(fs.readdirSync(scratch(''))).toHaveLength(5)
  await write(true)
  expect(fs.readdirSync(scratch('')).sort()).toEqual(['a.cpg', 'a.dbf', 'a.shp', 'a.shx', 'a.txt', 'ab.prj'])
})

it('can cancel every format', async () => {
  const tree = chequers(6)
  for (const { extensions } of outputFormatsFor('region').filter(({ label }) => label !== 'Linear quadtree')) {
    const job = createJob({ signal: AbortSignal.abort() })
    await expect(writeDataset(tree, new MemoryOutput(`a.${extensions[0]}`), {}, job)).rejects.toThrow(CancelledError)
  }
})
