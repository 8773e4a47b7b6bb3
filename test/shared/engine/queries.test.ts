import * as turf from '@turf/turf'
import { expect, test } from 'vitest'
import { classColor, leafKindColor } from '../../../shared/drawing/palette'
import { partToExport } from '../../../shared/engine/export-subset'
import { contentsOf } from '../../../shared/engine/queries/box-contents'
import { surroundingsOf } from '../../../shared/engine/queries/surroundings'
import { REQUEST_SHAPES } from '../../../shared/engine/request-shapes'
import { treeViewer } from '../../../shared/engine/tree-viewer'
import { createJob } from '../../../shared/jobs/job'
import { traceTransect, type Position } from '../../../shared/operations/queries/trace-transect'
import { edgeTreeOf } from '../../support/edge-trees'
import { writeToBytes } from '../../support/files'
import { geometryOf, layerOf } from '../../support/geometry'
import { seededRandom } from '../../support/random'
import { pixelAt, STYLE, tileAt, treeOf } from '../drawing/scenes'

const GRID = { extent: [0, 0, 64, 64], depth: 6, crs: null }
/** Two polygons with a border in common. */
const RINGS = [
  [
    [5, 7],
    [40, 3],
    [33, 30],
    [47, 58],
    [9, 49],
    [21, 27],
  ],
  [
    [40, 3],
    [61, 22],
    [47, 58],
    [33, 30],
  ],
]
const POLYGONS = RINGS.map((ring) => turf.polygon([[...ring, ring[0]]]))
const turfClass = (x, y) => 1 + POLYGONS.findIndex((polygon) => turf.booleanPointInPolygon([x, y], polygon))
const cellClass = (col, row) => turfClass(col + 0.5, 63.5 - row)

const edgeTree = (method) => edgeTreeOf(geometryOf(RINGS.map((ring) => [ring])), method, GRID)
const viewOf = (tree) => treeViewer(tree, { link: null, job: createJob() })({ type: 'plane', extent: GRID.extent })
const onMap = (x, y) => [x / 64, 1 - y / 64]

test('Lee–Woo tiles show the exact pieces of each leaf, with its edges on top', async () => {
  const view = await viewOf(await edgeTree('lee-woo'))
  const pixels = view.draw(tileAt(0, 0, 0))
  let unlike = 0
  for (let at = 0; at < 256 * 256; at += 7) {
    const [col, row] = [at % 256, at >> 8]
    const around = [-1, 2].flatMap((dx) => [-1, 2].map((dy) => turfClass((col + dx) / 4, 64 - (row + dy) / 4)))
    if (new Set(around).size > 1) continue
    if (pixelAt(pixels, col, row).color !== (around[0] ? classColor('categories', around[0], 2) : '#000000')) unlike++
  }
  // Only the tip of a corner can slip between the four probes.
  expect(unlike).toBeLessThan(4)
  expect(parseInt(pixelAt(pixels, 159, 80).color.slice(1, 3), 16)).toBeLessThan(60)

  const { hit } = view.inspect(onMap(25, 15), 0)
  expect(hit.class).toBe(1)
  expect(pixelAt(view.draw(tileAt(0, 0, 0, { colorBy: 'kind' })), 100, 196).color).toBe(leafKindColor(hit.leafKind))
  expect(view.inspect(onMap(47, 58), 0).hit).toMatchObject({ leafKind: 'multi-edge', edges: { length: 3 } })
})

test('a class border on the edge of a tile gets its line', async () => {
  const drawn = async (classAt) => (await viewOf(treeOf(GRID, classAt))).draw(tileAt(1, 1, 1, { outlines: true }))
  const plain = await drawn((col, row) => (col >= 32 && row >= 32 ? 1 : 0))
  const bordered = await drawn((col, row) => (col >= 32 && row >= 32 ? 1 : 2))
  for (const [x, y] of [
    [0, 100],
    [100, 0],
  ])
    expect(pixelAt(bordered, x, y).color < pixelAt(plain, x, y).color).toBe(true)
})

test('the neighbours of a block are the leaves that touch it', async () => {
  for (const tree of [treeOf(GRID, cellClass), await edgeTree('abjn')]) {
    const view = await viewOf(tree)
    const keyAt = (col, row) => view.inspect([(col + 0.5) / 64, (row + 0.5) / 64], 0).hit?.quadkey
    for (let i = 0; i < 40; i++) {
      const { path, neighbours } = surroundingsOf(view.placed, [((i * 37) % 64) / 64, ((i * 11) % 64) / 64])
      const { col, row, level, quadkey } = path.at(-1)
      expect(path.map((node) => node.quadkey)).toEqual(path.map((_, steps) => quadkey.slice(0, steps)))
      const span = (start, before, after) =>
        before ? [start - 1] : after ? [start + 2 ** level] : Array.from({ length: 2 ** level }, (_, k) => start + k)
      for (const { direction: to, leaves, sameOrLarger } of neighbours) {
        const rows = span(row, to.includes('N'), to.includes('S'))
        const keys = span(col, to.includes('W'), to.includes('E')).flatMap((x) => rows.map((y) => keyAt(x, y)))
        expect(leaves.map((leaf) => leaf.quadkey)).toEqual([...new Set(keys)].filter((key) => key !== undefined))
        expect(sameOrLarger?.quadkey).toBe(keys[0]?.slice(0, quadkey.length))
      }
    }
  }
})

test('the contents of a box are those that Turf clips, or the cells that it holds', async () => {
  const corners = [onMap(34, 10), onMap(55, 27)]
  const areasIn = async (tree) => {
    const { classes, path } = await contentsOf((await viewOf(tree)).placed, corners, createJob())
    expect(path.at(-1).quadkey).toBe('3')
    return [1, 2].map((wanted) => classes.find((entry) => entry.class === wanted).area)
  }
  const shoelace = (ring) =>
    Math.abs(ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0)) / 2
  const clipped = POLYGONS.map((polygon) => shoelace(turf.bboxClip(polygon, [34, 10, 55, 27]).geometry.coordinates[0]))
  expect(await areasIn(await edgeTree('lee-woo'))).toEqual(clipped.map((area) => expect.closeTo(area, 9)))

  const cells = [0, 0, 0]
  for (let col = 34; col < 55; col++) for (let row = 37; row < 54; row++) cells[cellClass(col, row)]++
  expect(await areasIn(treeOf(GRID, cellClass))).toEqual(cells.slice(1))
})

test('each stretch of a transect has its class from end to end', async () => {
  const random = seededRandom(2)
  const cases = [
    [await edgeTree('lee-woo'), turfClass],
    [treeOf(GRID, cellClass), (x, y) => cellClass(Math.floor(x), Math.floor(64 - y))],
  ]
  for (const [tree, classAt] of cases) {
    for (let round = 0; round < 60; round++) {
      const line = [0, 1].map(() => [random.integer(-1e4, 74e3) / 1e3, random.integer(-1e4, 74e3) / 1e3] as Position)
      const { stretches, length } = await traceTransect(tree, line, createJob())
      expect(stretches.at(-1).to).toBe(length)
      for (const [i, { start, end, class: found, from }] of stretches.entries()) {
        expect([from, found === stretches[i - 1]?.class]).toEqual([stretches[i - 1]?.to ?? 0, false])
        for (const t of [1e-7, 0.3, 0.6, 1 - 1e-7])
          expect(classAt(...start.map((v, axis) => v + t * (end[axis] - v)))).toBe(found)
      }
    }
  }
})

test('an export takes only the chosen rows, and checks its style', async () => {
  const layer = layerOf([[[[1, 1]]], [[[2, 2]]], [[[3, 3]]]], 'point')
  const csvOf = async (dataset, subset) =>
    Buffer.from(await writeToBytes(await partToExport(dataset, subset), 'a.csv')).toString()
  expect(await csvOf(layer, { features: '0,2' })).toBe('value,x,y\n1,1,1\n3,3,3\n')
  expect(await csvOf({ kind: 'table', name: 't', table: layer.table }, { where: 'value > 1' })).toBe('value\n2\n3\n')
  expect(() => REQUEST_SHAPES.export.options({ style: { ...STYLE, palette: 'none' } }, 'options')).toThrow(
    /options.style.palette/,
  )
})
