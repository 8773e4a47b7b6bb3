import fs from 'node:fs'
import { beforeAll, describe, expect, it } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { scratchFolder } from '../support/files'
import { box, WGS84_PRJ, writeShapefile } from '../support/shapefile'

const scratch = scratchFolder()
const [FARMS, BARE] = [scratch('farms.shp'), scratch('bare.shp')]
const GRID = ['--depth', 3, '--extent', '-4,0,4,8']
let outputs = 0
const fresh = (extension = 'lqt') => scratch(`out-${outputs++}.${extension}`)

beforeAll(() => {
  const fields = [{ name: 'CROP', type: 'C', width: 10 }]
  const features = [
    { rings: [box(-4, 4, 0, 8)], values: ['wheat'] },
    { rings: [box(0, 0, 3, 3), box(1, 1, 2, 2)], values: ['barley'] },
  ]
  writeShapefile(scratch(''), { name: 'farms', fields, features, prj: WGS84_PRJ })
  writeShapefile(scratch(''), { name: 'bare', fields, features })
})

describe('convert', () => {
  it('reports the grid and the classes', async () => {
    expect(await reportOf('convert', FARMS, '-o', fresh(), '--field', 'crop', ...GRID)).toMatchObject({
      depth: 3,
      extent: [-4, 0, 4, 8],
      crs: 'EPSG:4326',
      field: 'CROP',
      leaves: 19,
      blocks: 9,
      classes: [
        { value: 'barley', cells: 8, area: 8 },
        { value: 'wheat', cells: 16, area: 16 },
      ],
      warnings: [],
    })
  })

  it('exports a stored tree as it would the source', async () => {
    const [tree, direct, viaTree] = [fresh(), fresh('csv'), fresh('csv')]
    for (const output of [tree, direct]) await reportOf('convert', FARMS, '-o', output, '--field', 'CROP', ...GRID)
    await reportOf('convert', tree, '-o', viaTree)
    expect(fs.readFileSync(viaTree, 'utf8')).toBe(fs.readFileSync(direct, 'utf8'))
    expect(fs.readFileSync(viaTree, 'utf8').split('\n')[1]).toBe('0,2,0,0,0,wheat,-4,4,0,8')
    expect((await quadrille('convert', tree, '-o', fresh(), '--depth', 5)).errors).toMatch(/--depth does not apply/)
  })

  it.each([
    [[], { depth: 12, extent: [-4, 0, 4, 8] }],
    [['--cell-size', 0.75], { depth: 4, extent: [-4, -4, 8, 8], cellSize: 0.75 }],
    [['--cell-size', 1], { depth: 3, extent: [-4, 0, 4, 8] }],
    [['--extent=-4,6,4,8', '--depth', 3], { extent: [-4, 0, 4, 8], classes: [{ value: 1, cells: 24 }] }],
    [['--grid', 'web-mercator', '--depth', 8], { crs: 'EPSG:3857', depth: 8 }],
    [['--crs', 'EPSG:32630', '--depth', 4], { crs: 'EPSG:32630', unit: 'metre' }],
  ])('lays the grid out for %j', async (settings, expected) => {
    expect(await reportOf('convert', FARMS, '-o', fresh(), ...settings)).toMatchObject(expected)
  })

  it("snaps to another tree's grid", async () => {
    const other = fresh()
    await reportOf('convert', FARMS, '-o', other, '--extent=-8,-8,8,8', '--depth', 5)
    expect(await reportOf('convert', FARMS, '-o', fresh(), '--snap', other)).toMatchObject({
      depth: 5,
      extent: [-8, -8, 8, 8],
      classes: [{ cells: 96 }],
    })
  })

  it('takes --crs as the CRS of a layer that has none', async () => {
    const tiles = ['--grid', 'web-mercator', '--depth', 9]
    const { classes } = await reportOf('convert', FARMS, '-o', fresh(), ...tiles)
    expect((await reportOf('convert', BARE, '-o', fresh(), ...tiles, '--crs', '4326')).classes).toEqual(classes)
    expect((await quadrille('convert', BARE, '-o', fresh(), ...tiles)).errors).toMatch(/bare has no CRS.*--crs/)
  })

  it('takes --source-crs in place of a wrong CRS, and moves nothing', async () => {
    const report = await reportOf('convert', FARMS, '-o', fresh(), '--source-crs', 'EPSG:32630')
    expect(report).toMatchObject({ crs: 'EPSG:32630', extent: [-4, 0, 4, 8] })
  })

  it('warns when the grid misses the layer', async () => {
    const { warnings } = await reportOf('convert', FARMS, '-o', fresh(), '--extent=50,50,60,60')
    expect(warnings).toEqual([expect.stringMatching(/No cell is covered\. farms spans -4, 0, 3, 8/)])
  })

  it('replaces an output only when told to, and only by a whole file', async () => {
    const output = fresh()
    fs.writeFileSync(output, 'old')
    const refusal = { code: 2, errors: expect.stringContaining('--overwrite') }
    expect(await quadrille('convert', FARMS, '-o', output)).toMatchObject(refusal)
    expect((await quadrille('convert', FARMS, '-o', output, '--overwrite', '--field', 'x')).code).toBe(1)
    expect(fs.readFileSync(output, 'utf8')).toBe('old')
    await reportOf('convert', FARMS, '-o', output, '--overwrite')
    expect((await reportOf('info', output)).kind).toBe('region')
  })
})

describe('bad input', () => {
  const damaged = (name: string, content: (whole: Buffer) => Uint8Array | string) => () => {
    fs.writeFileSync(scratch(name), content(fs.readFileSync(FARMS)))
    return [scratch(name)]
  }

  it.each([
    ['a missing file', () => [scratch('gone.shp')], 1, /gone\.shp cannot be read: there is no such file/],
    ['an empty file', damaged('empty.shp', () => ''), 1, /empty\.shp is empty/],
    ['a truncated file', damaged('cut.shp', (whole) => whole.subarray(0, 200)), 1, /cut\.shp.*(truncated|cut short)/],
    ['a wrong file', damaged('text.shp', () => 'hello '.repeat(50)), 1, /text\.shp is not a shapefile/],
    ['a wrong archive', damaged('text.zip', () => 'hello '.repeat(50)), 1, /text\.zip is not a zip/],
    ['an unknown field', () => [FARMS, '--field', 'CORP'], 1, /farms\.shp.*no field "CORP"\. Did you mean CROP\?/],
    ['an unknown flag', () => [FARMS, '--dpeth', '3'], 2, /no option --dpeth\. Did you mean --depth\?/],
    ['too great a depth', () => [FARMS, '--depth', '27'], 2, /from 0 to 26, not "27"/],
    ['two resolutions', () => [FARMS, '--depth', '3', '--cell-size', '1'], 2, /not both/],
    ['a backward extent', () => [FARMS, '--extent=4,0,-4,8'], 2, /west,south,east,north/],
    ['no input', () => [], 2, /INPUT is needed/],
  ])('names the cause of %s, and leaves nothing behind', async (_, words, code, message) => {
    const input = words()
    const before = fs.readdirSync(scratch(''))
    const result = await quadrille('convert', ...input, '-o', fresh())
    expect(result).toEqual({ code, out: '', errors: expect.stringMatching(message) })
    expect(result.errors).not.toMatch(/^\s+at /m)
    expect(fs.readdirSync(scratch(''))).toEqual(before)
  })

  it('refuses an unknown command or output format', async () => {
    expect((await quadrille('covnert')).errors).toMatch(/Did you mean convert\?/)
    expect((await quadrille('convert', FARMS, '-o', fresh('doc'))).errors).toMatch(/Use one of \.lqt, \.csv/)
  })
})

it('describes a layer', async () => {
  expect(await reportOf('info', FARMS)).toMatchObject({
    geometryType: 'polygon',
    features: 2,
    vertices: 15,
    extent: [-4, 0, 3, 8],
    crs: 'EPSG:4326',
    fields: [{ name: 'CROP', type: 'text' }],
  })
})
