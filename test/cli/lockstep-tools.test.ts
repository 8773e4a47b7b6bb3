import fs from 'node:fs'
import { expect, it } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { scratchFolder } from '../support/files'

const inScratch = scratchFolder()
const COUNTRIES = 'resources/samples/countries.zip'

function fileWith(name: string, text: string) {
  fs.writeFileSync(inScratch(name), text)
  return inScratch(name)
}

const textOf = (name: string) => fs.readFileSync(inScratch(name), 'utf8')

it('pr-tree keeps sibling leaves apart though their counts are equal', async () => {
  const points = fileWith('points.csv', 'x,y\n1,7\n3,7\n1,5\n3,5\n7,1\n7,1\n')
  const run = (name, ...more) => reportOf('pr-tree', points, '-o', inScratch(name), '--extent=0,0,8,8', ...more)
  const leavesIn = (name) =>
    JSON.parse(textOf(name)).features.map(({ properties }) => `${properties.quadkey}:${properties.count}`)
  expect(await run('all.geojson')).toMatchObject({ points: 6, leaves: 7, occupiedLeaves: 5, height: 2, steps: 3 })
  expect(leavesIn('all.geojson')).toEqual(['00:1', '01:1', '02:1', '03:1', '1:0', '2:0', '3:2'])
  await run('buckets.geojson', '--bucket-size', 4, '--occupied-only')
  expect(leavesIn('buckets.geojson')).toEqual(['0:4', '3:2'])
  expect(await quadrille('pr-tree', COUNTRIES, '-o', inScratch('no.csv'))).toMatchObject({ code: 1 })
})

it('pm-tree parts two edges that Lee–Woo would keep together, and its file opens again', async () => {
  const lines = fileWith('lines.csv', 'wkt\n"LINESTRING(-1 7,9 7)"\n"LINESTRING(-1 1,9 1)"\n')
  const run = (command) => reportOf(command, lines, '-o', inScratch(`${command}.lqt`), '--extent=0,0,8,8')
  expect(await run('decompose')).toMatchObject({ leaves: 1 })
  expect(await run('pm-tree')).toMatchObject({ method: 'pm', leavesByKind: { 'single-edge': 4 }, steps: 2 })
  expect(await reportOf('info', inScratch('pm-tree.lqt'))).toMatchObject({ method: 'pm', leaves: 4 })
})

it('insert-polygons gives the blocks that convert does', async () => {
  const settings = ['--field', 'name', '--depth', 7]
  const { steps } = await reportOf('insert-polygons', COUNTRIES, '-o', inScratch('inserted.csv'), ...settings)
  await reportOf('convert', COUNTRIES, '-o', inScratch('converted.csv'), ...settings)
  expect(textOf('inserted.csv')).toBe(textOf('converted.csv'))
  expect(steps).toBe(8)
})

it('transform grows the grid to lose nothing, unless told to keep it', async () => {
  const shape = fileWith('shape.csv', 'wkt\n"POLYGON((0 0,4 0,4 2,0 2,0 0))"\n')
  await reportOf('convert', shape, '-o', inScratch('shape.lqt'), '--depth', 3, '--extent=0,0,8,8')
  const moved = async (...words) => {
    await reportOf('transform', inScratch('shape.lqt'), '-o', inScratch('moved.csv'), '--overwrite', ...words)
    const rows = textOf('moved.csv').trim().split('\n').slice(1)
    const boxes = rows.map((row) => row.split(',').slice(6).map(Number))
    const area = boxes.reduce((sum, [west, south, east, north]) => sum + (east - west) * (north - south), 0)
    return [...[0, 1, 2, 3].map((i) => (i < 2 ? Math.min : Math.max)(...boxes.map((box) => box[i]))), area]
  }
  expect(await moved('--shift-x', 6, '--shift-y', 1)).toEqual([6, 1, 10, 3, 8])
  expect(await moved('--shift-x', 6, '--keep-grid')).toEqual([6, 0, 8, 2, 4])
  expect(await moved('--rotate', 90, '--pivot-x', 0, '--pivot-y', 0)).toEqual([-2, 0, 0, 4, 8])
  expect(await moved('--scale', 3)).toEqual([-4, -2, 8, 4, 72])
})
