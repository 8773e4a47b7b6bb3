import { expect, test } from 'vitest'
import { createJob } from '../../shared/jobs/job'
import { parseCrs } from '../../shared/crs/parse'
import { runOperation } from '../../shared/operations/operation'
import { reproject } from '../../shared/operations/reproject'
import { quadrille, reportOf } from '../support/command'
import { scratchFolder } from '../support/files'
import { box as openBox, layerOf } from '../support/geometry'
import { box, writeShapefile } from '../support/shapefile'

const scratch = scratchFolder()
const FARMS = writeShapefile(scratch(''), {
  name: 'farms',
  fields: [{ name: 'CROP', type: 'C' }],
  features: [
    { rings: [box(100, 100, 120, 120)], values: ['rye'] },
    { rings: [box(0, 0, 5, 8)], values: ['wheat'] },
    { rings: [box(-50, 0, -40, 8)], values: ['rye'] },
    { rings: [box(4, 0, 8, 8)], values: ['barley'] },
  ],
})
const CONVERT = ['convert', FARMS, '-o', scratch('out.lqt'), '--overwrite', '--field', 'CROP', '--depth', 3]

test.each([
  ['--where', "crop <> 'rye'"],
  ['--features', '1,3'],
  ['--features', '1-3', '--where', "CROP LIKE '%a%'"],
])('%s %s puts the grid around the chosen features, which keep their numbers', async (...choice) => {
  expect(await reportOf(...CONVERT, ...choice)).toMatchObject({
    extent: [0, 0, 8, 8],
    classes: [
      { value: 'barley', cells: 32 },
      { value: 'wheat', cells: 32 },
    ],
    contested: {
      cells: 8,
      list: '1,3',
      features: [
        { feature: 1, value: 'wheat' },
        { feature: 3, value: 'barley' },
      ],
    },
    warnings: [expect.stringContaining('More than one feature')],
  })
})

test.each([
  ['--where', "CORP = 'rye'", 2, "Did you mean CROP?\n  CORP = 'rye'\n  ^^^^"],
  ['--where', "CROP = 'oats'", 1, 'No feature of farms meets'],
  ['--features', '4', 1, 'numbered from 0'],
  ['--features', '3-1', 2, 'such as 0,4,10-20'],
])('%s %s is refused', async (flag, value, code, message) => {
  expect(await quadrille(...CONVERT, flag, value)).toMatchObject({ code, errors: expect.stringContaining(message) })
})

test('the report lists the twenty features that share most cells, the earlier first among equals', async () => {
  const widths = Array.from({ length: 60 }, (_, row) => ((row * 7) % 11) * 2)
  const strips = widths.map((width, row) => ({ rings: [box(0, row, width || 0.25, row + 1)], values: ['strip'] }))
  const features = [...strips, { rings: [box(0, 0, 64, 64)], values: ['all'] }]
  const file = writeShapefile(scratch(''), { name: 'strips', fields: [{ name: 'CROP', type: 'C' }], features })
  const { contested } = await reportOf('convert', file, '-o', scratch('strips.lqt'), '--field', 'CROP', '--depth', 6)
  const shares = [...widths, widths.reduce((sum, width) => sum + width)].map((cells, feature) => ({ feature, cells }))
  expect(contested.features).toMatchObject(shares.sort((a, b) => b.cells - a.cells).slice(0, 20))
  expect(contested.list).toBe('1-10,12-21,23-32,34-43,45-54,56-60')
})

test('reproject moves the chosen features with their rows, and warns of a datum shift', async () => {
  const plain = layerOf([[openBox(-100, 40, -99, 41)], [openBox(-90, 0, -89, 1)]])
  const run = async (from: string, job = createJob()) =>
    runOperation(
      reproject,
      { input: { ...plain, crs: await parseCrs(from) } },
      { crs: 'EPSG:3857', features: '1' },
      job,
    )
  const { output } = await run('EPSG:4326')
  expect(output.kind === 'vector' && [output.bounds[0], output.table.column(0)]).toEqual([
    expect.closeTo((-6378137 * Math.PI) / 2),
    [2],
  ])
  const job = createJob()
  await run('EPSG:4267', job)
  expect(job.warnings).toEqual([expect.stringMatching(/datum|shift/i)])
})
