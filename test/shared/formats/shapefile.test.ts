import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import type { ReadOptions } from '../../../shared/formats/format'
import { readDataset } from '../../../shared/formats/read'
import { DataError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import type { VectorLayer } from '../../../shared/vector/layer'
import { seededRandom } from '../../support/random'
import { box, shapefile, sourceFiles, WGS84_PRJ, type Files } from '../../support/shapefile'

const rings = [box(0, 0, 1, 1)]
const features = [
  { rings, values: [1] },
  { rings: [box(2, 2, 3, 3)], values: [2] },
]
const pair = () => shapefile({ features, fields: [{ name: 'id', type: 'N' }], prj: WGS84_PRJ })
const open = async (files: Files, options: ReadOptions = {}) =>
  (await readDataset(sourceFiles(files), options, createJob())) as VectorLayer

test.each([
  [1, 'point'],
  [18, 'point'],
  [23, 'line'],
  [15, 'polygon'],
])('shape type %i is a %s', async (shapeType, type) => {
  const { geometry } = await open(shapefile({ shapeType, features: [{ rings: [[[3, 4]]] }, { rings: [] }] }))
  expect([geometry.type, [...geometry.coordinates], [...geometry.featureStarts]]).toEqual([type, [3, 4], [0, 1, 1]])
})

test('reading over the bytes of the file gives the same geometry, however many rings must be closed', async () => {
  let overwritten = 0
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed)
    const ring = () => {
      const points = Array.from({ length: random.integer(10, 40) }, () => [random.between(0, 9), random.between(0, 9)])
      return random.between(0, 40) < seed ? points : [...points, points[0]]
    }
    const shapes = Array.from({ length: 6 }, () => ({ rings: Array.from({ length: random.integer(0, 14) }, ring) }))
    const { geometry } = await open(shapefile({ features: shapes }))
    const files = shapefile({ features: shapes })
    const shp = (files['layer.shp'] = new Uint8Array(files['layer.shp']))
    const disposable = sourceFiles(files).map((file) => ({ ...file, disposable: true }))
    const inPlace = ((await readDataset(disposable, {}, createJob())) as VectorLayer).geometry
    expect(inPlace).toEqual(geometry)
    overwritten += +(inPlace.coordinates.buffer === shp.buffer)
  }
  expect(overwritten).toBeGreaterThan(10)
  expect(overwritten).toBeLessThan(40)
})

test('the index gives the order of the records', async () => {
  const files = pair()
  const index = files['layer.shx']
  index.set([...index.subarray(108), ...index.subarray(100, 108)], 100)
  expect((await open(files)).geometry.coordinates[0]).toBe(2)
})

test.each([
  ['N', '1,5', 1.5],
  ['N', '****', null],
  ['N', '9007199254740993', '9007199254740993'],
  ['D', '20240229', '2024-02-29'],
  ['D', '00000000', null],
  ['L', 'y', true],
  ['L', '?', null],
])('a cell of type %s holding %s is %s', async (type, cell, value) => {
  const { table } = await open(
    shapefile({ fields: [{ name: 'a', type, width: 18 }], features: [{ rings, values: [cell] }] }),
  )
  expect(table.column(0)).toEqual([value])
})

test.each([
  ['€5', '8035', { cpg: 'ANSI 1252' }],
  ['Köln', '4b946c6e', { languageByte: 2 }],
  ['ő', 'f5', { cpg: '88592' }],
  ['Köln', '4bc3b66c6e', { languageByte: 87 }],
  ['Köln', '4bf66c6e', { cpg: 'UTF-8' }],
  ['Северный район', 'd1e5e2e5f0edfbe920f0e0e9eeed', {}],
])('%s is decoded from %s with %o', async (text, hex, declared) => {
  const files = shapefile({
    ...declared,
    fields: [{ name: 'a', type: 'C' }],
    features: [{ rings, values: [Buffer.from(hex, 'hex')] }],
  })
  expect((await open(files)).table.column(0)).toEqual([text])
  expect((await open(files, { encoding: 'CP437' })).encoding).toEqual({ name: 'cp437', source: 'option' })
})

test('layers of one name in nested archives go by their paths', async () => {
  const files = { 'all.zip': zipSync({ 'a.zip': zipSync(pair()), b: pair() }) }
  await expect(open(files)).rejects.toThrow('all.zip holds 2 layers: a.zip/layer.shp, b/layer.shp')
  expect((await open(files, { layer: 'a.zip/layer.shp' })).table.column(0)).toEqual([1, 2])
})

test('a record shortened in place is read without the bytes left behind it', async () => {
  const files = shapefile({ features: [{ rings }] })
  files['layer.shp'] = Buffer.concat([files['layer.shp'], Buffer.alloc(32)])
  files['layer.shp'][27] += 16
  files['layer.shx'][107] += 16
  expect((await open(files)).bounds).toEqual([0, 0, 1, 1])
})

test('NaN is reported by feature', async () => {
  await expect(open(shapefile({ features: [{ rings }, { rings: [box(0, NaN, 1, 1)] }] }))).rejects.toThrow(
    /layer.shp.*feature 2/,
  )
})

test('a .shp cut anywhere is refused', async () => {
  const files = pair()
  for (let length = 0; length < files['layer.shp'].length; length++) {
    await expect(open({ ...files, 'layer.shp': files['layer.shp'].subarray(0, length) })).rejects.toThrow(DataError)
  }
})
