import proj4 from 'proj4'
import { describe, expect, test } from 'vitest'
import { inkOf } from '../../../shared/drawing/blend'
import { linkToEarth } from '../../../shared/crs/earth-link'
import { classColor, classRgb, levelColor } from '../../../shared/drawing/palette'
import { Overview } from '../../../shared/drawing/overview'
import { placeOnEarth, placeOnPlane } from '../../../shared/drawing/placement'
import { regionInk } from '../../../shared/drawing/region-ink'
import { drawTree } from '../../../shared/drawing/tree-tile'
import { createJob } from '../../../shared/jobs/job'
import { crsOf, degreesOfPixel, pixelAt, tileAround, tileAt, treeOf } from './scenes'

const patchwork = (col, row) => ((col >> 2) * 3 + (row >> 3) * 5 + ((col + row) >> 4)) % 7
const LONGLAT = '+proj=longlat +datum=WGS84'
const UTM_19 = '+proj=utm +zone=19 +datum=WGS84'

async function drawOnEarth(tree, tile) {
  const { crs, extent } = tree.grid
  return drawTree(
    await Overview.build(tree, createJob()),
    regionInk(tree, tile.style),
    placeOnEarth(await linkToEarth(crs), extent, extent),
    tile,
  )
}

async function drawOnPlane(depth, classAt, tile) {
  const tree = treeOf({ extent: [0, 0, 1, 1], depth, crs: null }, classAt)
  return drawTree(
    await Overview.build(tree, createJob()),
    regionInk(tree, tile.style),
    placeOnPlane(tree.grid.extent),
    tile,
  )
}

describe('pixels show the cell that proj4 finds under them', () => {
  test.each([
    ['UTM', UTM_19, [200e3, 4500e3, 500e3, 4800e3], tileAround(-71, 42, 6)],
    ['UTM on a dense screen', UTM_19, [200e3, 4500e3, 500e3, 4800e3], tileAround(-71, 42, 6, { size: 512 })],
    ['centimetre cells at zoom 24', UTM_19, [499_998, 4_649_774, 500_002, 4_649_778], tileAround(-69, 42, 24)],
    ['degrees', LONGLAT, [-180, -270, 180, 90], tileAt(0, 0, 0)],
    ['degrees from 0 to 360', LONGLAT, [0, -270, 360, 90], tileAt(1, 0, 0)],
    ['degrees past 180', LONGLAT, [160, -40, 200, 0], tileAt(2, 0, 2)],
    ['Robinson', '+proj=robin +datum=WGS84', [-17.1e6, -17.1e6, 17.1e6, 17.1e6], tileAt(0, 0, 0)],
    ['a cut at 30° west', '+proj=moll +lon_0=150 +datum=WGS84', [-18.1e6, -18.1e6, 18.1e6, 18.1e6], tileAt(0, 0, 0)],
    ['polar', '+proj=stere +lat_0=-90 +lat_ts=-71 +datum=WGS84', [-3e6, -3e6, 3e6, 3e6], tileAt(1, 1, 1)],
  ])('%s', async (_, definition, extent, tile) => {
    const pixels = await drawOnEarth(treeOf({ extent, depth: 6, crs: crsOf(definition) }, patchwork), tile)
    const projection = proj4('EPSG:4326', definition)
    const classUnder = (x, y) => {
      const [named, north] = projection.forward(degreesOfPixel(tile, x, y))
      const east = definition === LONGLAT && named < extent[0] ? named + 360 : named
      const [col, row] = [east - extent[0], extent[3] - north].map((d) =>
        Math.floor((64 * d) / (extent[2] - extent[0])),
      )
      return col >= 0 && row >= 0 && col < 64 && row < 64 ? patchwork(col, row) : 0
    }
    const wrong = []
    let filled = 0
    for (let y = 0, step = tile.size / 256; y < tile.size; y += 3 * step) {
      for (let x = y % 4; x < tile.size; x += 5 * step) {
        const expected = classUnder(x + 0.5, y + 0.5)
        if ([0, 1, 2, 3].some((q) => classUnder(x + (q & 1), y + (q >> 1)) !== expected)) continue
        const { color, alpha } = pixelAt(pixels, x, y, tile.size)
        if (expected) filled++
        const right = expected ? alpha === 255 && color === classColor('categories', expected, 6) : alpha === 0
        if (!right) wrong.push([x, y])
      }
    }
    expect(wrong).toEqual([])
    expect(filled).toBeGreaterThan(100)
  })
})

// Far from its meridian the grid lies askew. The depths reach from cells of several pixels to many cells in a pixel.
test.each([
  [5, 256],
  [8, 512],
  [10, 512],
  [11, 256],
])('at depth %i and %i px, a pixel is near the average of the cells that proj4 finds in it', async (depth, size) => {
  const extent = [1500e3, 4800e3, 1800e3, 5100e3]
  const side = 2 ** depth
  const ringAt = (col, row) => Math.floor((9 * Math.hypot(col - 0.4 * side, row - 0.55 * side)) / side) % 4
  const tile = tileAround(-54.8, 43.8, 6, { size })
  const pixels = await drawOnEarth(treeOf({ extent, depth, crs: crsOf(UTM_19) }, ringAt), tile)
  const projection = proj4('EPSG:4326', UTM_19)
  const inkUnder = (x, y) => {
    const [east, north] = projection.forward(degreesOfPixel(tile, x, y))
    const [col, row] = [east - extent[0], extent[3] - north].map((d) => Math.floor((side * d) / 300e3))
    const ring = Math.min(col, row) >= 0 && Math.max(col, row) < side ? ringAt(col, row) : 0
    return ring ? [...classRgb('categories', ring, 3), 255] : [0, 0, 0, 0]
  }
  const errors = { plain: [], mixed: [] }
  for (let y = 0; y < size; y += size / 32) {
    for (let x = 0; x < size; x++) {
      const isPlain =
        new Set([0, 1, 2, 3].map((q) => String(inkUnder(x - 1 + 3 * (q & 1), y - 1 + 3 * (q >> 1))))).size === 1
      const inks = isPlain
        ? [inkUnder(x, y)]
        : Array.from({ length: 36 }, (_, i) => inkUnder(x + ((i % 6) + 0.5) / 6, y + (Math.floor(i / 6) + 0.5) / 6))
      if (new Set(inks.map(String)).size === 1 && !isPlain) continue
      const drawn = pixels.subarray(4 * (y * size + x))
      const gaps = [0, 1, 2, 3].map((channel) =>
        Math.abs(
          (channel < 3 ? (drawn[channel] * drawn[3]) / 255 : drawn[3]) -
            inks.reduce((sum, ink) => sum + ink[channel], 0) / inks.length,
        ),
      )
      errors[isPlain ? 'plain' : 'mixed'].push(Math.max(...gaps))
    }
  }
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length
  expect(errors.mixed.length).toBeGreaterThan(100)
  expect(mean(errors.plain)).toBeLessThan(0.05)
  expect(mean(errors.mixed)).toBeLessThan(30)
})

test('an outline keeps its place and width where a cell is millions of pixels wide', async () => {
  const alphasAt = async (x) => {
    const pixels = await drawOnPlane(
      1,
      (col, row) => Number(col + row === 0),
      tileAt(24, x, 3 * 2 ** 22, { outlines: true }),
    )
    return [0, 1, 254, 255].map((col) => pixelAt(pixels, col, 99).alpha > 0)
  }
  expect(await alphasAt(2 ** 23 - 1)).toEqual([false, false, false, true])
  expect(await alphasAt(2 ** 23)).toEqual([true, false, false, false])
})

test('the far side of the earth does not show through an orthographic grid', async () => {
  const crs = crsOf('+proj=ortho +lat_0=0 +lon_0=0 +R=6371000')
  const pixels = await drawOnEarth(
    treeOf({ extent: [-7e6, -7e6, 7e6, 7e6], depth: 2, crs }, () => 1),
    tileAt(0, 0, 0),
  )
  const alphas = [2, 60, 68, 128, 188, 196, 253].map((x) => pixelAt(pixels, x, 120).alpha)
  expect(alphas).toEqual([0, 0, 255, 255, 255, 0, 0])
})

test('a tile away from the grid is blank', async () => {
  const tree = treeOf({ extent: [200e3, 4500e3, 500e3, 4800e3], depth: 2, crs: crsOf(UTM_19) }, () => 1)
  expect(await drawOnEarth(tree, tileAround(109, 42, 3))).toBeNull()
})

test('a grid far smaller than a pixel still shows', async () => {
  const tree = treeOf({ extent: [500e3, 4650e3, 500.1e3, 4650.1e3], depth: 6, crs: crsOf(UTM_19) }, patchwork)
  for (let z = 0; z < 10; z++) expect(await drawOnEarth(tree, tileAround(-69, 42.002, z))).not.toBeNull()
})

test('a line an eighth of a pixel wide shows along its whole length', async () => {
  const pixels = await drawOnPlane(9, (col, row) => Number(row === 101 + (col >> 2)), tileAt(-2, 0, 0))
  for (let x = 0; x < 64; x++) {
    const alphas = Array.from({ length: 64 }, (_, y) => pixelAt(pixels, x, y).alpha)
    expect(Math.max(...alphas)).toBeGreaterThan(50)
  }
})

test('an area keeps its size when its border is finer than a pixel', async () => {
  const pixels = await drawOnPlane(9, (col, row) => Number(Math.hypot(col - 251, row - 263) < 160), tileAt(-2, 0, 0))
  const area = pixels.reduce((sum, value, i) => (i % 4 === 3 ? sum + value / 255 : sum), 0)
  expect(Math.abs(Math.sqrt(area / Math.PI) - 20)).toBeLessThan(0.15)
})

test('levels take the colours of the legend', async () => {
  const pixels = await drawOnPlane(3, (col, row) => (col + row ? 1 : 2), tileAt(0, 0, 0, { colorBy: 'level' }))
  expect([16, 100, 200].map((at) => pixelAt(pixels, at, at).color)).toEqual([0, 1, 2].map((l) => levelColor(l, 3)))
})

test('outlines mark large blocks, empty or not, and leave small ones alone', async () => {
  const outlined = tileAt(0, 0, 0, { outlines: true })
  const pixels = await drawOnPlane(1, (col, row) => Number(col + row === 0), outlined)
  expect(pixelAt(pixels, 64, 64).color).toBe(classColor('categories', 1, 1))
  expect(pixelAt(pixels, 127, 64).color).not.toBe(classColor('categories', 1, 1))
  expect([192, 128, 255].map((x) => pixelAt(pixels, x, 192).alpha > 0)).toEqual([false, true, true])

  const checkers = (col, row) => (col + row) % 2
  const [lined, plain] = await Promise.all([outlined, tileAt(0, 0, 0)].map((tile) => drawOnPlane(6, checkers, tile)))
  expect(Buffer.from(lined).equals(Buffer.from(plain))).toBe(true)
})

test('a tile of a tree with 4^26 leaves looks up a bounded number of them', async () => {
  // Sharing one node at each level stands in for a tree that no memory could hold.
  const children = Int32Array.from({ length: 4 * 26 }, (_, i) => (i < 4 ? ~(i % 2) : (i >> 2) - 1))
  const tree = { grid: { extent: [0, 0, 1, 1], depth: 26, crs: null }, root: 25, children }
  let lookups = 0
  const ink = () => (lookups++, inkOf([1, 2, 3]))
  expect(
    pixelAt(drawTree(await Overview.build(tree, createJob()), ink, placeOnPlane([0, 0, 1, 1]), tileAt(0, 0, 0)), 9, 9)
      .color,
  ).toBe('#010203')
  // Two for each quarter of a pixel, and a margin around each patch.
  expect(lookups).toBeLessThanOrEqual(9 * 256 * 256)
})
