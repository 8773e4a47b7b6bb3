// Each forecast must refuse a job that is well over a lowered limit before doing it, and never one that is just at it.
import zlib from 'node:zlib'
import { decode } from 'fast-png'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { installNativeCodecs } from '../../cli/node/native-codecs'
import { foreseeVertices } from '../../shared/analysis/shape/foresee-vertices'
import { tracePolygons } from '../../shared/analysis/shape/trace'
import { compression, installCompression } from '../../shared/formats/compression'
import { readChunks, rowsOf } from '../../shared/formats/png/read-rows'
import { PixelTree } from '../../shared/formats/raster/pixel-tree'
import { parseObj } from '../../shared/formats/scene/obj'
import { parseStl } from '../../shared/formats/scene/stl'
import type { Bounds } from '../../shared/grid/bounds'
import { DistinctFloor } from '../../shared/jobs/distinct-floor'
import { createJob } from '../../shared/jobs/job'
import { LIMITS } from '../../shared/jobs/limits'
import { transformTree } from '../../shared/lockstep/transform'
import { prepareModel } from '../../shared/projection/model'
import { Records } from '../../shared/projection/records'
import { SceneBuilder, type Vector } from '../../shared/projection/scene'
import { leafCount, type RegionTree } from '../../shared/region/tree'
import { operate, read } from '../fuzz/uses'
import { png, tiff } from '../support/import-samples'
import { pngOfStream } from '../support/png-of-stream'
import { seededRandom } from '../support/random'
import { treeFromCells, unitGrid } from '../support/rasters'

const [real, portable] = [{ ...LIMITS }, { ...compression }]
afterEach(() => {
  Object.assign(LIMITS, real)
  installCompression(portable)
  vi.restoreAllMocks()
})

const random = seededRandom(1)
const numberAfter = (words: string, { message }: Error) =>
  Number(new RegExp(`${words} ([\\d,]+)`).exec(message)?.[1].replaceAll(',', ''))

describe.each(['portable', 'native'])('with %s inflating, a PNG', (host) => {
  const rowsFrom = async (bytes: Uint8Array) => {
    if (host === 'native') installNativeCodecs()
    const picture = readChunks(bytes)
    const [whole, singly]: number[][] = [[], []]
    for await (const row of (await rowsOf(picture, createJob()))()) {
      whole.push(...row.samples())
      for (let index = 0; index < picture.width * picture.channels; index++) singly.push(row.sample(index))
    }
    expect(singly).toEqual(whole)
    return whole
  }

  test.each([
    [8, 0, 1],
    [16, 0, 2],
    [8, 2, 3],
    [16, 6, 8],
  ])('of %i bits and colour type %i is unfiltered as fast-png does it', async (bits, colourType, pixelBytes) => {
    const [width, height] = [37, 60]
    const lines = Array.from({ length: height }, () => [
      random.integer(0, 4),
      ...Array.from({ length: width * pixelBytes }, () => random.pick([0, 1, 255, random.integer(0, 255)])),
    ])
    const stream = zlib.deflateSync(Buffer.from(lines.flat()))
    const chunks = [stream.subarray(0, 1), stream.subarray(1, 99), stream.subarray(99)]
    const bytes = pngOfStream({ width, height, bits, colourType }, chunks)
    expect(await rowsFrom(bytes)).toEqual([...decode(bytes).data])
  })

  test('needs all its pixels, and nothing after them', async () => {
    const stream = zlib.deflateSync(Buffer.of(0, 0b00011011, 0, 0b11100100))
    const picture = (height: number, data: Uint8Array) => pngOfStream({ width: 4, height, bits: 2 }, [data])
    for (const data of [stream, stream.subarray(0, -4), Buffer.concat([stream, Buffer.from('more')])]) {
      expect(await rowsFrom(picture(2, data))).toEqual([0, 1, 2, 3, 3, 2, 1, 0])
      await expect(rowsFrom(picture(3, data))).rejects.toThrow(/fewer pixels/)
    }
    await expect(rowsFrom(picture(2, Buffer.of(0x78, 0x9c, 7, 7, 7)))).rejects.toThrow(/do not unpack/)
  })
})

describe('a raster that is unpacked in order', () => {
  const [width, height, blankRows] = [500, 610, 100]
  const pixels = (pixel: (x: number, y: number) => number[]) =>
    Array.from({ length: width * height }, (_, i) => pixel(i % width, Math.floor(i / width))).flat()
  const noise = pixels((_, y) => [y < blankRows ? 0 : random.integer(0, 2)])
  const stripes = pixels((x, y) => [y < blankRows || x % 3 ? 1 : 2])
  /** Its colours are all different on the right, where none shows. */
  const halfClear = pixels((x, y) => (x < width / 2 ? [(x + y) % 2, 255] : [random.integer(0, 255), 9]))
  const size = { 256: [width], 257: [height] }
  const southUp = [10, 0, 0, 500, 0, 10, 0, 900, 0, 0, 0, 0, 0, 0, 0, 1]
  let files = 0

  test.each([
    ['a PNG', 'png', png(noise, { width, height, channels: 1 })],
    ['an interlaced PNG', 'png', png(noise, { width, height, channels: 1 }, { interlace: 'Adam7' })],
    ['a PNG with opacity', 'png', png(halfClear, { width, height, channels: 2 })],
    ['one strip', 'tif', tiff(stripes, size)],
    ['one strip of oblong pixels', 'tif', tiff(stripes, { ...size, 33550: [10, 17, 0] })],
    ['one strip with south up', 'tif', tiff(stripes, { ...size, 33550: [], 33922: [], 34264: southUp })],
  ])('is refused from a sample, but never at its limit: %s', async (_, extension, bytes) => {
    const open = () => read({ [`${files++}.${extension}`]: bytes }) as Promise<RegionTree>
    const tree = await open()
    Object.assign(LIMITS, { blocks: leafCount(tree) })
    expect(Buffer.from((await open()).children.buffer).equals(Buffer.from(tree.children.buffer))).toBe(true)
    Object.assign(LIMITS, { blocks: Math.round(0.8 * leafCount(tree)) })
    const built = vi.spyOn(PixelTree.prototype, 'endRow')
    const foreseen = numberAfter('would make about', await open().catch((error) => error))
    expect(Math.abs(foreseen / leafCount(tree) - 1)).toBeLessThan(0.25)
    expect(built.mock.calls.length).toBeLessThan(blankRows + 20)
  })
})

describe('the vertices of outlines', () => {
  const job = createJob()
  const verticesOf = async (tree: RegionTree) =>
    (await tracePolygons(tree, 'class', job)).geometry.coordinates.length / 2

  test.each<[string, (col: number, row: number) => number]>([
    ['a chequerboard', (col, row) => 1 + ((col + row) % 2)],
    ['noise', () => random.integer(0, 2)],
    ['specks', () => (random.next() < 0.1 ? random.pick([0, 2]) : 1)],
    ['stairs', (col, row) => Math.floor((col + 2 * row) / 9) % 3],
  ])('of %s are foreseen, and the depth that is named fits', async (_, classAt) => {
    const tree = treeFromCells(unitGrid(7), ['a', 'b'], classAt)
    const vertices = await verticesOf(tree)
    expect(await foreseeVertices(tree, vertices, job)).toBeNull()
    expect(await foreseeVertices(tree, 0.7 * vertices, job)).toBeGreaterThan(0.7 * vertices)
    Object.assign(LIMITS, { vertices })
    await verticesOf(tree)
    Object.assign(LIMITS, { vertices: vertices - 1 })
    const depth = numberAfter('vertices, the limit. Depth', await verticesOf(tree).catch((error) => error))
    expect(depth).toBeGreaterThan(3)
    await verticesOf((await operate('coarsen', { input: tree }, { depth })) as RegionTree)
  })
})

test('the depth that is named for too many leaves fits, where blocks are far larger than cells', async () => {
  const input = treeFromCells(unitGrid(8), ['a', 'b'], (col, row) => 1 + (((col >> 3) + (row >> 3)) % 2))
  Object.assign(LIMITS, { listedBlocks: 256 })
  await expect(operate('patches', { input })).rejects.toThrow(/1,024 leaves.* Depth 4 would fit/)
})

describe("a scene's cuts", () => {
  const point = (low: number): Vector => [low + random.next(), random.next(), random.next()]

  test.each([1, 6])('are foreseen in %i heaps of triangles, and the faces that are named fit', async (heaps) => {
    const triangles = Array.from({ length: 700 * Math.sqrt(heaps) }, (_, i) =>
      [0, 1, 2].map(() => point(2 * (i % heaps))),
    )
    const edgesOf = async (faces = triangles.length) => {
      const builder = new SceneBuilder('heaps')
      for (const triangle of triangles.slice(0, faces)) builder.addFace(triangle)
      return (await prepareModel(builder.finish(), {}, createJob())).edges.length / 6
    }
    const edges = await edgesOf()
    Object.assign(LIMITS, { sceneEdges: edges })
    await edgesOf()
    Object.assign(LIMITS, { sceneEdges: edges - 1 })
    await expect(edgesOf()).rejects.toThrow(/cut one another, the limit/)

    Object.assign(LIMITS, { sceneEdges: Math.round(0.8 * edges) })
    const kept = vi.spyOn(Records.prototype, 'add')
    const fitting = numberAfter('its first', await edgesOf().catch((error) => error))
    expect(kept.mock.calls.length).toBeLessThan(edges / 2)
    kept.mockRestore()
    expect(await edgesOf(fitting)).toBeGreaterThan(0.6 * edges)
  })
})

test('a floor under the count of distinct values is close, and counts equal values once', () => {
  const values = Array.from({ length: 200_000 }, (_, i) =>
    random.pick([i, i / 7, `Lot ${i}`, -0, 0, NaN, null, true, '']),
  )
  const floor = new DistinctFloor()
  for (const value of [...values, ...values]) floor.add(value)
  expect(floor.count).toBeLessThanOrEqual(new Set(values).size)
  expect(floor.count).toBeGreaterThan(0.999 * new Set(values).size)
})

test("a raster's values are counted ahead, and never refused at their limit", async () => {
  const ids = Uint16Array.from({ length: 100 ** 2 }, (_, i) => i + 1)
  const bytes = tiff([...new Uint8Array(ids.buffer)], { 256: [100], 257: [100], 258: [16] })
  Object.assign(LIMITS, { classes: ids.length })
  await read({ 'ids.tif': bytes })
  Object.assign(LIMITS, { classes: ids.length - 50 })
  const built = vi.spyOn(PixelTree.prototype, 'endRow')
  await expect(read({ 'more-ids.tif': bytes })).rejects.toThrow(/over 9,950 values/)
  expect(built.mock.calls.length).toBeLessThan(5)
})

test.each([
  [0, 1.5],
  [30, 1],
  [100, 4],
])(
  'a transform by %d degrees and %d times is refused from a sample, but never at its limit',
  async (rotation, scale) => {
    const tree = treeFromCells(unitGrid(6), ['a', 'b'], () => random.integer(0, 2))
    const grid = { ...tree.grid, depth: 9, extent: [-224, -224, 288, 288] as Bounds }
    const transform = () => transformTree(tree, { rotation, scale, grid }, createJob())
    const { steps } = await transform()
    const lowest = steps[9].verdicts.length
    const clones = Math.max(...steps.map(({ lanes }) => lanes)) - leafCount(tree)
    Object.assign(LIMITS, { levelWidth: Math.max(lowest, clones) })
    await transform()
    Object.assign(LIMITS, { levelWidth: Math.round(lowest / 2) })
    const foreseen = numberAfter('would need about', await transform().catch((error) => error))
    expect(foreseen / lowest).toBeGreaterThan(0.5)
    expect(foreseen / lowest).toBeLessThan(1.15)
  },
)

test('a lockstep build that is too wide names a depth that fits', async () => {
  const rows = Array.from({ length: 1500 }, () => [random.next(), random.next()])
  const twins = rows.flatMap(([x, y]) => [`${x},${y}`, `${x + 1e-5},${y}`])
  const input = await read({ 'twins.csv': Buffer.from(`x,y\n${[...twins, '99,99'].join('\n')}`) })
  Object.assign(LIMITS, { levelWidth: 3000 })
  const build = (depth: number) => operate('pr-tree', { input }, { depth })
  const depth = numberAfter('Depth', await build(26).catch((error) => error))
  // The twins fill a hundredth of the grid's side, so depth 12 has 41² cells for them and depth 13 has 82².
  expect(depth).toBe(12)
  await build(depth)
})

test.each([
  [
    'a.obj',
    parseObj,
    '# f 1 2 3\ro f\rv 0 0 0\r\nv 1 0 0\nv 0 1 0\nvn 0 0 1\n' + ' \tf 1//1\t2  3 # of 3\r\n'.repeat(9),
  ],
  [
    'a.stl',
    parseStl,
    'solid endfacet\n' + 'facet\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\n  endfacet\n'.repeat(9),
  ],
])('%s is read at its limits of faces and corners, and one below is refused unread', (name, parse, text) => {
  const parseWithin = (faces: number, corners: number) => {
    Object.assign(LIMITS, { faces, corners })
    parse(Buffer.from(text), name, () => {})
  }
  parseWithin(9, 27)
  const added = vi.spyOn(SceneBuilder.prototype, 'addCorner')
  expect(() => parseWithin(8, 27)).toThrow(/over 8 faces.* 2 or more parts/)
  expect(() => parseWithin(9, 26)).toThrow(/over 26 corners/)
  expect(added).not.toHaveBeenCalled()
})
