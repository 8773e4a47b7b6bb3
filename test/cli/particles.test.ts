import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { folderWith } from '../support/folder-with'

const RUN = ['particles', '--count', 500, '--steps', 12, '--speed', 0.5, '--seed', 3]

function fileWith(name, text) {
  const file = path.join(folderWith(), name)
  fs.writeFileSync(file, text)
  return file
}

async function written(name, ...words) {
  const file = path.join(folderWith(), name)
  const report = await reportOf(...words, '-o', file)
  return { report, text: fs.readFileSync(file, 'utf8') }
}

const featuresOf = async (...words) => JSON.parse((await written('out.geojson', ...words)).text).features

const TRACKS = `ship,time,lon,lat
a,03/04/2024 00:00,10,50
a,03/04/2024 10:00,20,50
b,03/04/2024 00:00,10,55
b,soon,11,55
b,03/04/2024 10:00,10,45
`

test('every method gives one tree, and another seed gives another', async () => {
  const reports = []
  for (const method of ['rebuild', 'reinsert', 'dynamic', 'table'])
    reports.push(await reportOf(...RUN, '--method', method))
  expect(new Set(reports.map(({ treeHash }) => treeHash)).size).toBe(1)
  expect(reports[0].levelsPerParticle).toBeCloseTo(reports[0].meanLeafDepth, 0)
  expect(reports[2].msPerStep).toBeGreaterThan(0)
  expect((await reportOf(...RUN.slice(0, -1), 4)).treeHash).not.toBe(reports[0].treeHash)

  const { race, disagreement } = await reportOf(...RUN, '--race')
  expect(disagreement).toBeNull()
  expect(race.map((lap) => lap.levelsPerParticle)).toEqual(reports.map((report) => report.levelsPerParticle))
})

test('all frames end in the last frame, and the statistics add up to the report', async () => {
  const last = await featuresOf(...RUN)
  const frames = await featuresOf(...RUN, '--write', 'frames', '--every', 6)
  expect(frames.map(({ properties }) => properties.step)).toEqual([0, 6, 12].flatMap((step) => Array(500).fill(step)))
  expect(frames.slice(1000).map(({ geometry }) => geometry)).toEqual(last.map(({ geometry }) => geometry))

  const { report, text } = await written('out.csv', ...RUN, '--write', 'statistics')
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','))
  expect(rows).toHaveLength(13)
  expect(rows.reduce((sum, row) => sum + Number(row[header.indexOf('splits')]), 0)).toBe(report.splits)
})

test('density times area gives the count back', async () => {
  const file = path.join(folderWith(), 'density.csv')
  await reportOf(...RUN, '--write', 'density', '-o', file)
  const rows = fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number))
  expect(rows.reduce((sum, row) => sum + row[5] * (row[8] - row[6]) ** 2, 0)).toBeCloseTo(500, 6)
  expect(Math.min(...rows.map((row) => row[1]))).toBe(0)
})

test('tracks ask for the date order, report bad rows and play the rest', async () => {
  const tracks = fileWith('ships.csv', TRACKS)
  const refused = await quadrille('particles', '--tracks', tracks)
  expect(refused).toMatchObject({ code: 1, errors: expect.stringContaining('--date-order') })

  const half = ['particles', '--tracks', tracks, '--date-order', 'day-first', '--steps', 500]
  const { report, text } = await written('out.geojson', ...half)
  expect(report).toMatchObject({ time: '2024-04-03T05:00:00.000Z', badRows: [{ line: 5 }], count: 2 })
  expect(JSON.parse(text).features.map(({ geometry }) => geometry.coordinates.flat().map(Math.round))).toEqual([
    [15, 50],
    [10, 50],
  ])
})

test("obstacles are brought into the tracks' CRS, and refused beside tracks that have none", async () => {
  const ring = [
    [12, 48],
    [14, 48],
    [14, 52],
    [12, 52],
    [12, 48],
  ]
  const degrees = fileWith('block.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }))
  const metres = path.join(folderWith(), 'block.gpkg')
  await reportOf('reproject', degrees, '-o', metres, '--crs', 'EPSG:3857')
  const run = ['particles', '--tracks', fileWith('ships.csv', TRACKS), '--date-order', 'day-first', '--steps', 1]
  const { treeHash } = await reportOf(...run, '--obstacles', degrees)
  expect((await reportOf(...run, '--obstacles', metres)).treeHash).toBe(treeHash)
  expect((await reportOf(...run)).treeHash).not.toBe(treeHash)

  const plain = fileWith('plain.csv', 'id,time,a,b\n1,0,5000,6000\n1,9,5100,6100\n')
  const refused = await quadrille(
    'particles',
    '--tracks',
    plain,
    '--x-column',
    'a',
    '--y-column',
    'b',
    '--obstacles',
    degrees,
  )
  expect(refused).toMatchObject({ code: 1, errors: expect.stringContaining('obstacles cannot be placed') })
})

test.each([
  [['--method', 'fast'], 'one of rebuild'],
  [['--motion', 'crowd', '--exits', '1,2,3'], '--exits'],
  [['--motion', 'crowd', '--dimensions', 3], '2 dimensions'],
  [['--extent', '0,0,1,1'], '--obstacles'],
])('%j is bad usage', async (words, hint) => {
  expect(await quadrille('particles', ...words)).toMatchObject({ code: 2, errors: expect.stringContaining(hint) })
})
