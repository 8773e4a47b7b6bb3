import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { scratchFolder } from '../support/files'

const inScratch = scratchFolder()

function fileWith(name: string, text: string) {
  fs.writeFileSync(inScratch(name), text)
  return inScratch(name)
}

function square(name: string, low: number, high: number, z: number) {
  const corners = [`${low} ${low}`, `${high} ${low}`, `${high} ${high}`, `${low} ${high}`]
  return `o ${name}\n${corners.map((place) => `v ${place} ${z}\n`).join('')}f -4 -3 -2 -1\n`
}

/** The upper square hides the lower one's north-east corner. */
const SQUARES = fileWith('squares.obj', square('low', 1.5, 9.5, 0) + square('high', 5.5, 13.5, 1))
const GRID = ['--depth', 4, '--extent=0,0,16,16']
const OUT = (extension: string) => ['-o', inScratch(`out.${extension}`), '--overwrite']
const written = (extension: string) => fs.readFileSync(inScratch(`out.${extension}`), 'utf8')

const box = (west: number, south: number, east: number, north: number, properties: object) => ({
  type: 'Feature',
  properties,
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  },
})
const BUILDINGS = fileWith(
  'buildings.geojson',
  JSON.stringify({
    type: 'FeatureCollection',
    crs: { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3857' } },
    features: [box(2, 0, 6, 2, { h: 3, name: 'Shop' }), box(4, 5, 12, 7, { h: 10, name: 'Tower' })],
  }),
)

describe('hidden-edges', () => {
  it('marks the cells of the visible edges from the top, with y up', async () => {
    const report = await reportOf('hidden-edges', SQUARES, ...OUT('csv'), '--view', 'top', ...GRID)
    const expected = []
    const onRing = (x, y, low, high) => Math.min(x - low, y - low, high - x, high - y) === 0
    for (let x = 0; x < 16; x++) {
      for (let y = 0; y < 16; y++) {
        if (onRing(x, y, 5, 13) || (onRing(x, y, 1, 9) && (x < 5 || y < 5))) expected.push(`0,${x},${15 - y},1`)
      }
    }
    const rows = written('csv').trim().split('\n').slice(1)
    const cells = rows
      .map((row) => row.split(','))
      .map(([, level, col, row, , value]) => [level, col, row, value].join())
    expect(cells.sort()).toEqual(expected.sort())
    const classes = [{ value: 1, cells: expected.length, area: expected.length }]
    expect(report).toMatchObject({ depth: 4, extent: [0, 0, 16, 16], crs: null, classes, warnings: [], steps: 5 })
  })

  it('gives segments, and their Lee–Woo tree with both sizes', async () => {
    const { segments } = await reportOf('hidden-edges', SQUARES, ...OUT('geojson'), '--result', 'segments', ...GRID)
    const lengths = JSON.parse(written('geojson')).features.map(({ properties }) => properties.length)
    expect(segments).toBe(10)
    expect(lengths.reduce((a, b) => a + b)).toBeCloseTo(32 + 24, 5)
    const { mx, leeWoo, leaves } = await reportOf(
      'hidden-edges',
      SQUARES,
      ...OUT('lqt'),
      '--result',
      'lee-woo',
      ...GRID,
    )
    expect(mx.leaves).toBe(leaves)
    expect(leeWoo.multiEdgeLeaves).toBe(2)
    expect(await reportOf('info', inScratch('out.lqt'))).toMatchObject({ method: 'lee-woo', nodes: leeWoo.nodes })
  })

  it('extrudes a layer, and measures what shows of each building and face', async () => {
    const front = ['hidden-edges', BUILDINGS, '--view', 'front', '--height-field', 'h', ...GRID]
    const objects = await reportOf(...front, ...OUT('lqt'), '--result', 'objects', '--name-field', 'name')
    expect(objects.classes).toEqual([
      { value: 'Shop', cells: 12, area: 12 },
      { value: 'Tower', cells: 74, area: 74 },
    ])
    await reportOf(...front, ...OUT('csv'), '--result', 'face-areas')
    expect(written('csv').trim().split(/\r?\n/)).toEqual(['face,object,area', '8,2,74', '2,1,12'])
    const alone = await reportOf(...front, ...OUT('csv'), '--result', 'object-areas', '--where', 'h > 5')
    expect(alone.visible).toEqual([{ object: '2', area: 80 }])
  })

  it('shrinks what is far away in perspective, and stands a y-up scene upright', async () => {
    const areas = ['hidden-edges', SQUARES, ...OUT('csv'), '--result', 'object-areas', '--depth', 9]
    const near = await reportOf(
      ...areas,
      '--perspective',
      '--target=9.5,9.5,0',
      '--distance',
      2,
      '--field-of-view',
      170,
    )
    expect(near.visible[0].area / 256).toBeCloseTo(1, 1)
    const upright = await reportOf(...areas, '--y-up', '--view', 'front', '--extent=0,0,16,16')
    expect(upright.visible.map(({ area }) => area)).toEqual([64, 48])
  })

  it.each(['edges', 'segments', 'lee-woo', 'objects'])('warns of an empty view of %s', async (result) => {
    const { warnings } = await reportOf(
      'hidden-edges',
      SQUARES,
      ...OUT('csv'),
      '--result',
      result,
      '--extent=50,50,60,60',
    )
    expect(warnings).toEqual([expect.stringContaining('Nothing shows')])
  })

  it.each([
    [[fileWith('bad.obj', 'v 0 0 0\nv 1 0 0\nf 1 2 9\n')], 1, /bad\.obj, line 3/],
    [[], 2, /either SCENE/],
    [[SQUARES, '--sample', 'city'], 2, /either SCENE/],
    [[SQUARES, '--height', 3], 2, /--height applies only/],
    [[SQUARES, '--target', '1,2'], 2, /three numbers/],
    [[BUILDINGS, '--height', 3, '--height-field', 'h'], 2, /not both/],
  ])('refuses %j', async (words, code, message) => {
    const result = await quadrille('hidden-edges', ...words, ...OUT('lqt'))
    expect(result).toMatchObject({ code, errors: expect.stringMatching(message) })
  })
})
