import { describe, expect, it } from 'vitest'
import type { Grid } from '../../../shared/grid/grid'
import { CancelledError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import type { Threads } from '../../../shared/jobs/threads'
import { estimateNodes } from '../../../shared/rasterize/estimate-nodes'
import { planRasterizing, type RasterizeRequest } from '../../../shared/rasterize/plan'
import { rasterize } from '../../../shared/rasterize/rasterize'
import { refuseEarly } from '../../../shared/rasterize/refuse-early'
import { takeCensus } from '../../../shared/region/census'
import { box, geometryOf, type Parts, type Point } from '../../support/geometry'
import { seededRandom, type Random } from '../../support/random'
import { denseClasses, denseValues, expectWellFormed, unitGrid } from '../../support/rasters'
import { coverageTest } from './brute-force'

function request(features: Parts[], grid: Grid, rest: Partial<RasterizeRequest> = {}): RasterizeRequest {
  const values = features.map((_, index) => index + 1)
  return { geometry: geometryOf(features), values, grid, rule: 'center', overlap: 'last', ...rest }
}

async function cellsByValue(...args: Parameters<typeof request>) {
  const result = await rasterize(request(...args), createJob())
  expectWellFormed(result)
  const { cellsByClass } = takeCensus({ ...result, kind: 'region', name: '', field: null, grid: args[1] })
  return Object.fromEntries(result.legend.map((value, index) => [value, cellsByClass[index + 1]]))
}

/** Self-crossing rings that reach past the grid. A coarse `step` makes ties, shared edges and spikes common. */
function randomFeatures(random: Random, side: number, step: number): Parts[] {
  const coordinate = () => {
    const value = random.between(-0.3 * side - 1, 1.3 * side + 1)
    return step ? Math.round(value / step) * step : value
  }
  const list = <Item>(low: number, high: number, make: () => Item) =>
    Array.from({ length: random.integer(low, high) }, make)
  return list(0, 5, () => list(0, 3, () => list(1, 7, (): Point => [coordinate(), coordinate()])))
}

const WINNERS = {
  last: (values: number[]) => values.at(-1),
  first: (values: number[]) => values[0],
  min: (values: number[]) => Math.min(...values),
  max: (values: number[]) => Math.max(...values),
  count: (values: number[]) => values.length,
}

describe('against brute force', () => {
  it.each(['center', 'touched', 'inside'] as const)('gives every cell and maximal blocks under %s', async (rule) => {
    for (let seed = 0; seed < 400; seed++) {
      const random = seededRandom(seed)
      const depth = random.integer(0, 5)
      const side = 1 << depth
      const features = randomFeatures(random, side, random.pick([0, 0.25, 0.5, 1, side / 4, side / 4 + 0.5]))
      const values = features.map(() => random.integer(1, 3))
      const overlap = random.pick(['last', 'first', 'min', 'max', 'count'] as const)
      const splitting = { slabWeight: random.pick([1, 30_000]), bandEdges: random.pick([1, 8, 1e5]), threadedFrom: 1 }
      const job = request(features, unitGrid(depth), { values, rule, overlap })
      const result = await rasterize(job, createJob(), splitting)

      const tests = features.map((parts) => coverageTest(parts, rule))
      const takers = Array.from({ length: side * side }, (_, cell) =>
        [...features.keys()].filter((feature) => tests[feature](cell % side, side - 1 - (cell >> depth))),
      )
      const expected = takers.map((list) => (list.length ? WINNERS[overlap](list.map((f) => values[f])) : undefined))
      expect(denseValues(result, depth), `seed ${seed}`).toEqual(expected)
      expectWellFormed(result)
      const contested = takers.filter((list) => list.length > 1)
      expect(result.contestedCells).toBe(contested.length)
      expect([...result.contestedByFeature]).toEqual(
        features.map((_, f) => contested.filter((l) => l.includes(f)).length),
      )
    }
  })

  it.each(['center', 'touched'] as const)('joins bands and slabs without a seam under %s', async (rule) => {
    const random = seededRandom(7)
    const features = [1, 2].map((): Parts => [
      Array.from({ length: 5 }, () => [random.integer(-8, 72) * 8, random.integer(-1, 9) * 64]),
    ])
    const splitting = { slabWeight: 1, bandEdges: Infinity, threadedFrom: Infinity }
    const result = await rasterize(request(features, unitGrid(9), { rule }), createJob(), splitting)
    const tests = features.map((parts) => coverageTest(parts, rule))
    const wrong = denseClasses(result, 9).filter(
      (found, cell) => found !== tests.findLastIndex((test) => test(cell % 512, 511 - (cell >> 9))) + 1,
    )
    expect(wrong.length).toBe(0)
    expectWellFormed(result)
  })

  it('gives a quadrant alone the cells that it has in the whole', async () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seededRandom(seed)
      const depth = seed < 8 ? 10 : random.integer(0, 5)
      const side = 1 << depth
      const features = randomFeatures(random, side, random.pick([0, 0.5, 1, side / 4]))
      const geometry = geometryOf(features, random.pick(['polygon', 'polygon', 'line', 'point']))
      const whole = request(features, unitGrid(depth), { geometry, rule: random.pick(['center', 'touched', 'inside']) })
      const level = random.integer(Math.max(depth - 3, 0), depth)
      const [col, row] = [0, 1].map(() => (random.integer(0, side - 1) >> level) << level)
      const part = await rasterize({ ...whole, quadrant: { col, row, level } }, createJob())
      const expected = denseClasses(await rasterize(whole, createJob()), depth)
      const inside = (cell: number) => (((cell % side) ^ col) | ((cell >> depth) ^ row)) >> level === 0
      const wrong = denseClasses(part, depth).findIndex((found, cell) => found !== (inside(cell) ? expected[cell] : 0))
      expect(wrong, `seed ${seed}`).toBe(-1)
      expectWellFormed(part)
    }
  })

  it('gives lines every cell that they pass through', async () => {
    for (let seed = 0; seed < 100; seed++) {
      const features = randomFeatures(seededRandom(seed), 16, 0).map((parts) => parts.filter((part) => part.length > 1))
      const geometry = geometryOf(features, 'line')
      const result = await rasterize(request(features, unitGrid(4), { geometry }), createJob())
      const tests = features.map((parts) => coverageTest(parts, 'line'))
      const expected = Int32Array.from(
        { length: 256 },
        (_, cell) => tests.findLastIndex((test) => test(cell % 16, 15 - (cell >> 4))) + 1,
      )
      expect(denseClasses(result, 4), `seed ${seed}`).toEqual(expected)
    }
  })
})

describe('ties', () => {
  const grid = unitGrid(4)
  const northern: Grid = { extent: [500000, 6000000, 500006.4, 6000006.4], depth: 4, crs: null }
  const toNorthern = (ring: Point[]) =>
    ring.map(([x, y]): Point => [Number((500000 + 0.4 * x).toFixed(4)), Number((6000000 + 0.4 * y).toFixed(4))])

  it('covers 20 cells with a box whose sides run through centres, in either winding', async () => {
    const ring = box(2.5, 2.5, 7.5, 6.5)
    expect(await cellsByValue([[ring]], grid)).toEqual({ 1: 20 })
    expect(await cellsByValue([[[...ring].reverse()]], grid)).toEqual({ 1: 20 })
    expect(await cellsByValue([[toNorthern(ring)]], northern)).toEqual({ 1: 20 })
  })

  it.each([
    [6, 6],
    [6.0005, 8],
  ])('touches only what a box with its east edge at %d overlaps', async (east, cells) => {
    const ring = box(3, 3, east, 5)
    expect(await cellsByValue([[ring]], grid, { rule: 'touched' })).toEqual({ 1: cells })
    expect(await cellsByValue([[toNorthern(ring)]], northern, { rule: 'touched' })).toEqual({ 1: cells })
    expect(await cellsByValue([[toNorthern(ring)]], northern, { rule: 'inside' })).toEqual({ 1: 6 })
  })

  it('counts a feature once in a cell that several of its parts touch', async () => {
    const parts = [box(1.1, 1.1, 1.3, 1.3), box(1.6, 1.6, 1.9, 1.9)]
    expect(await cellsByValue([parts], grid, { rule: 'touched', overlap: 'count' })).toEqual({ 1: 1 })
  })

  it('gives points and lines on a grid line the cells east and south of it', async () => {
    const cellsOf = async (part: Point[], type: 'point' | 'line') => {
      const result = await rasterize(
        request([[part]], unitGrid(2), { geometry: geometryOf([[part]], type) }),
        createJob(),
      )
      return denseClasses(result, 2).join('')
    }
    expect(
      await cellsOf(
        [
          [0, 4],
          [2, 2],
          [3.5, 0.5],
          [4, 3],
        ],
        'point',
      ),
    ).toBe('1000' + '0000' + '0010' + '0001')
    expect(
      await cellsOf(
        [
          [1, 3],
          [3, 3],
          [3, 1],
        ],
        'line',
      ),
    ).toBe('0000' + '0111' + '0001' + '0000')
  })

  it('lets a real value beat a missing one under min and max', async () => {
    for (const overlap of ['min', 'max'] as const) {
      const features = [[box(0, 0, 2, 2)], [box(0, 0, 2, 2)]]
      expect(await cellsByValue(features, grid, { values: [5, null], overlap })).toEqual({ 5: 4, null: 0 })
    }
  })
})

describe('large grids', () => {
  const disc = (radius: number): Parts => [
    Array.from({ length: 500 }, (_, i): Point => [
      radius * (1 + Math.cos(i / 79.6)),
      radius * (1 + Math.sin(i / 79.6)),
    ]),
  ]

  it('places a small box exactly at depth 26', async () => {
    const [x, y] = [60_000_001, 1_234_567]
    expect(await cellsByValue([[box(x, y, x + 1001, y + 777)]], unitGrid(26))).toEqual({ 1: 1001 * 777 })
  })

  it('builds the same tree on any number of threads', async () => {
    const job = request([disc(1000), disc(700)], unitGrid(11))
    const alone = await rasterize(job, createJob())
    const used = new Set<number>()
    const threads: Threads = {
      size: 3,
      start: async () => {},
      stop() {},
      async run(worker, task, input) {
        used.add(worker)
        return structuredClone(task.run(structuredClone(input, { transfer: task.transferInput?.(input) })))
      },
    }
    const split = await rasterize(job, createJob({ threads }), { slabWeight: 1, bandEdges: Infinity, threadedFrom: 1 })
    expect(used.size).toBe(3)
    expectWellFormed(split)
    expect(Buffer.from(denseClasses(split, 11).buffer).equals(Buffer.from(denseClasses(alone, 11).buffer))).toBe(true)
    expect(split.contestedByFeature).toEqual(alone.contestedByFeature)
  })

  it.each([1, 100, 1000, 3000])('builds the same tree from bands of %i edges', async (bandEdges) => {
    const job = request([disc(500), disc(300)], unitGrid(10), { rule: 'touched' })
    const thin = await rasterize(job, createJob(), { slabWeight: 1, bandEdges, threadedFrom: Infinity })
    expect(thin).toEqual(await rasterize(job, createJob()))
  })

  it('fills a chessboard whose edges take many steps to sort, and can be cancelled between them', async () => {
    const [squares, size] = [256, 16]
    // An odd multiplier takes the squares in an order that is far from sorted.
    const places = Array.from({ length: squares ** 2 }, (_, i) => (i * 40_503) % squares ** 2)
    const corners = places.map((place) => [place % squares, Math.floor(place / squares)])
    const features = corners.map(([x, y]): Parts => [box(x * size, y * size, (x + 1) * size, (y + 1) * size)])
    const job = request(features, unitGrid(12), { values: corners.map(([x, y]) => (x + y) % 2) })
    const result = await rasterize(job, createJob())
    expect(result.children.length / 4).toBe((squares ** 2 - 1) / 3)
    expect(denseValues(result, 8)).toEqual(places.map((_, i) => ((i % squares) + 255 - Math.floor(i / squares)) % 2))

    const checkpoint = async (stage: string, fraction: number) => {
      if (stage === 'Sorting edges' && fraction > 0 && fraction < 0.25) throw new CancelledError()
    }
    await expect(rasterize(job, { ...createJob(), checkpoint })).rejects.toThrow(CancelledError)
  })

  it('estimates the size of the tree within a tenth', async () => {
    const job = request([disc(60_000), disc(20_000)], unitGrid(17))
    const { children } = await rasterize(job, createJob())
    const nodes = await estimateNodes(await planRasterizing(job, createJob()), createJob())
    expect(Math.abs(nodes / (children.length / 4) - 1)).toBeLessThan(0.1)
  })

  it('refuses a tree past the limit, and names a depth that fits', async () => {
    const job = request([disc(2 ** 25)], unitGrid(26))
    await expect(rasterize(job, createJob())).rejects.toThrow(/Depth 26 would make about .* Depth 25 would fit/)
  })

  it('refuses many features from slices of them, counting neither merged borders nor what is off the grid', async () => {
    const [count, side] = [100, 2 ** 26 / 100]
    const squares = (fill: number, shift = 0) =>
      Array.from({ length: count ** 2 }, (_, i) => {
        const [x, y] = [shift + (i % count) * side, Math.floor(i / count) * side]
        return [box(x, y, x + fill * side, y + fill * side)]
      })
    const judge = (features: Parts[]) =>
      refuseEarly(request(features, unitGrid(26), { values: features.map(() => 1) }), Infinity, createJob(), 0)
    const { message } = await judge(squares(0.7)).catch((error) => error)
    // A lone border makes about two blocks for each cell along it.
    const blocks = Number(/about ([\d,]+) blocks/.exec(message)?.[1].replaceAll(',', ''))
    expect(Math.abs(Math.log2(blocks / (2 * count ** 2 * 4 * 0.7 * side)))).toBeLessThan(1)
    await expect(judge(squares(1))).resolves.toBeUndefined()
    await expect(judge(squares(0.7, 2 ** 26 - side))).resolves.toBeUndefined()
  })

  it('stops when it is cancelled', async () => {
    const controller = new AbortController()
    const job = createJob({
      signal: controller.signal,
      onProgress: ({ fraction }) => fraction > 0 && controller.abort(),
    })
    await expect(rasterize(request([disc(2 ** 22)], unitGrid(23)), job)).rejects.toThrow(CancelledError)
  })
})
