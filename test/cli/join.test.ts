import fs from 'node:fs'
import { beforeAll, expect, it } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { scratchFolder } from '../support/files'
import { box, writeShapefile } from '../support/shapefile'

const scratch = scratchFolder()
const FIELDS = scratch('fields.shp')
const KEYS = ['3', '00', '01', '02', '030', '031', '032', '033', '2', '1']
let outputs = 0

beforeAll(() => {
  const slanted = [1.3, 0.2, 15.1, 2.7, 9.4, 15.9, 0, 11.2, 1.3, 0.2]
  const features = [
    {
      rings: [Array.from({ length: 5 }, (_, i): [number, number] => [slanted[2 * i], slanted[2 * i + 1]])],
      values: ['rye'],
    },
    { rings: [box(0, 8, 8, 16)], values: ['oats'] },
    { rings: [box(7.5, 3, 16, 8.2), box(9, 4, 11, 6)], values: ['flax'] },
    { rings: [box(10, 1, 12.5, 7)], values: ['rye'] },
  ]
  writeShapefile(scratch(''), { name: 'fields', fields: [{ name: 'CROP', type: 'C', width: 8 }], features })
})

async function converted(...words: (string | number)[]) {
  const file = scratch(`${outputs++}.lqt`)
  await reportOf('convert', FIELDS, '--field', 'CROP', '-o', file, ...words)
  return file
}

it.each([
  ['center', 'last'],
  ['touched', 'count'],
  ['inside', 'min'],
])('joins quadrants of several sizes into the bytes of the whole, under %s and %s', async (rule, overlap) => {
  const settings = ['--depth', 9, '--rule', rule, '--overlap', overlap]
  const parts = []
  for (const key of KEYS) parts.push(await converted(...settings, '--quadrant', key))
  const joined = scratch(`${rule}.lqt`)
  await reportOf('join', ...parts, '-o', joined)
  expect(fs.readFileSync(joined).equals(fs.readFileSync(await converted(...settings)))).toBe(true)
})

it('fills only the quadrant, and does not warn of the values that lie elsewhere', async () => {
  const settings = ['--field', 'CROP', '--depth', 4, '--extent', '0,0,16,16', '--overlap', 'first']
  const report = await reportOf('convert', FIELDS, '-o', scratch('corner.lqt'), ...settings, '--quadrant', '0000')
  expect(report).toMatchObject({ classes: [{ value: 'oats', cells: 1 }], warnings: [] })
})

it('refuses parts that overlap or do not belong together', async () => {
  const part = await converted('--depth', 5, '--quadrant', '0')
  const refusal = async (other: string) => (await quadrille('join', part, other, '-o', scratch('no.lqt'))).errors
  expect(await refusal(await converted('--depth', 5, '--quadrant', '03'))).toContain('cover the same cells')
  expect(await refusal(await converted('--depth', 6, '--quadrant', '1'))).toContain('different grids')
  expect(await refusal(await converted('--depth', 5, '--quadrant', '1', '--overlap', 'count'))).toContain(
    'different classes',
  )
  expect(fs.existsSync(scratch('no.lqt'))).toBe(false)
})

it('refuses a key that names no quadrant', async () => {
  const refusal = async (key: string) =>
    (await quadrille('convert', FIELDS, '-o', scratch('no.lqt'), '--depth', 2, '--quadrant', key)).errors
  expect(await refusal('NW')).toContain('digits from 0 to 3')
  expect(await refusal('012')).toContain('smaller than a cell')
})
