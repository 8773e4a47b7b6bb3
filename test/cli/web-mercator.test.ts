import fs from 'node:fs'
import { feature } from 'topojson-client'
import { expect, test } from 'vitest'
import { reportOf } from '../support/command'
import { scratchFolder } from '../support/files'
import { box, WGS84_PRJ, writeShapefile, type Ring } from '../support/shapefile'

const scratch = scratchFolder()
const TILED = ['--grid', 'web-mercator']

async function convert(rings: Ring[], ...settings: (string | number)[]) {
  const input = writeShapefile(scratch(''), {
    prj: WGS84_PRJ,
    fields: [{ name: 'ID', type: 'N' }],
    features: [{ rings, values: [1] }],
  })
  const report = await reportOf('convert', input, '-o', scratch('out.csv'), '--overwrite', ...settings)
  const lines = fs.readFileSync(scratch('out.csv'), 'utf8').trim().split(/\r?\n/).slice(1)
  const blocks = lines.map((line) => line.split(',').map(Number)).map(([, level, col, row]) => ({ level, col, row }))
  return { report, blocks }
}

test.each(['center', 'touched', 'inside'])('a box from -180 to 180 is the whole world (%s)', async (rule) => {
  const { blocks } = await convert([box(-180, -90, 180, 90)], ...TILED, '--depth', 10, '--rule', rule)
  expect(blocks).toEqual([{ level: 10, col: 0, row: 0 }])
})

test('a polygon that reaches 89° is clipped at the limit of the grid, with a warning', async () => {
  const { report, blocks } = await convert([box(0, 0, 180, 89)], ...TILED, '--depth', 8)
  expect(blocks).toEqual([{ level: 7, col: 128, row: 0 }])
  expect(report.warnings).toEqual([expect.stringContaining('clipped at 85.05°')])
})

const COUNTRIES = [
  { name: 'Fiji', gap: [-178, 174] },
  { name: 'Russia', gap: [-168, 19] },
]
const CASES = COUNTRIES.flatMap((country) =>
  ['110m', '50m'].flatMap((scale) => ['web-mercator', 'native'].map((grid) => ({ ...country, scale, grid }))),
)

test.each(CASES)('$name at $scale leaves no band on the $grid grid', async ({ name, gap, scale, grid }) => {
  const atlas = JSON.parse(fs.readFileSync(`node_modules/world-atlas/countries-${scale}.json`, 'utf8'))
  const shape = atlas.objects.countries.geometries.find(({ properties }) => properties.name === name)
  const rings = (feature(atlas, shape) as any).geometry.coordinates.flat()
  const { report, blocks } = await convert(rings, '--grid', grid, '--depth', 10, '--rule', 'touched')
  const [west, east] = grid === 'native' ? [report.extent[0], report.extent[2]] : [-180, 180]
  const longitude = (col: number) => west + ((east - west) * col) / 1024
  const spans = blocks.map(({ level, col }) => [longitude(col), longitude(col + 2 ** level)])
  expect(spans.filter(([from, to]) => to > gap[0] + 0.5 && from < gap[1] - 0.5)).toEqual([])
  expect([spans.some(([from]) => from < gap[0]), spans.some(([, to]) => to > gap[1])]).toEqual([true, true])
})
