import { describe, expect, it } from 'vitest'
import { classAreas } from '../../../shared/edge-trees/class-areas'
import { PointClassifier } from '../../../shared/edge-trees/classify-point'
import { buildEdgeGraph } from '../../../shared/edge-trees/edge-graph'
import { edgesOfLeaf, leafKind, METHODS, type EdgeTree } from '../../../shared/edge-trees/edge-tree'
import { nodesByRegression, randomPolygon } from '../../../shared/edge-trees/random-polygon'
import { blockBounds, type Grid } from '../../../shared/grid/grid'
import { createJob } from '../../../shared/jobs/job'
import { LeafCursor } from '../../../shared/region/leaf-cursor'
import { edgeTreeOf as build } from '../../support/edge-trees'
import { box, geometryOf, type Parts, type Point } from '../../support/geometry'
import { seededRandom } from '../../support/random'
import { contains } from '../rasterize/brute-force'

const gridOf = (side: number, depth = 5): Grid => ({ extent: [0, 0, side, side], depth, crs: null })

function leavesOf(tree: EdgeTree) {
  const leaves = []
  for (const cursor = new LeafCursor(tree); cursor.next();) {
    const [kind, edges] = [leafKind(tree, ~cursor.class), [...edgesOfLeaf(tree, ~cursor.class)]]
    leaves.push({ kind, edges, level: cursor.level, bounds: blockBounds(tree.grid, cursor) })
  }
  return leaves
}

/** On a coarse lattice, rings share vertices and borders, overlap along lines and cross three at a point. */
function tangle(seed: number): Parts[] {
  const random = seededRandom(seed)
  const step = random.pick([1, 2, 4, 1 / 64])
  const point = () => [0, 1].map(() => step * random.integer(-2 / step, 18 / step)) as Point
  const list = <Item>(low: number, high: number, make: () => Item) =>
    Array.from({ length: random.integer(low, high) }, make)
  return list(1, 4, () => list(1, 2, () => list(3, 5, point)))
}

const classAt = (features: Parts[], x: number, y: number) =>
  features.findLastIndex((parts) => contains(parts, x, y)) + 1

describe("the paper's figures", () => {
  it.each([
    [20, 400],
    [50, 300],
    [100, 150],
  ])('are met within a tenth at %d edges', async (edges, polygons) => {
    const random = seededRandom(edges)
    let [nodes, examined] = [0, 0]
    for (let polygon = 0; polygon < polygons; polygon++) {
      const tree = await build(randomPolygon(edges, random), 'lee-woo', gridOf(1))
      nodes += tree.children.length + 1
      examined += tree.edgesExamined
    }
    expect(Math.abs(nodes / polygons / nodesByRegression(edges) - 1)).toBeLessThan(0.1)
    expect(examined / nodes).toBeGreaterThan(4.2)
    expect(examined / nodes).toBeLessThan(5)
  })

  it("keep to Lemma 1's bound on the height", async () => {
    let tightest = Infinity
    for (let seed = 0; seed < 200; seed++) {
      const polygon = randomPolygon(4 + (seed % 30), seededRandom(seed))
      const count = polygon.coordinates.length / 2 - 1
      const at = (vertex: number) => polygon.coordinates.subarray(2 * vertex, 2 * vertex + 2)
      let nearest = Infinity
      for (let edge = 0; edge < count; edge++) {
        for (let vertex = 0; vertex < count; vertex++) {
          if (vertex === edge || vertex === (edge + 1) % count) continue
          const [[ax, ay], [bx, by], [x, y]] = [at(edge), at(edge + 1), at(vertex)]
          const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)
          const t = Math.max(0, Math.min(1, share))
          nearest = Math.min(nearest, Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y))
        }
      }
      const bound = Math.floor(Math.log2(1 / nearest) + 1.5) + 1
      tightest = Math.min(tightest, bound - (await build(polygon, 'lee-woo', gridOf(1))).grid.depth)
    }
    expect(tightest).toBeGreaterThanOrEqual(0)
    expect(tightest).toBeLessThanOrEqual(2)
  })
})

describe.each(METHODS)('%s, on tangled layers', (method) => {
  it('gives the class of any point outside its undecided leaves, also on edges and vertices', async () => {
    for (let seed = 0; seed < 60; seed++) {
      const features = tangle(seed)
      const tree = await build(geometryOf(features), method, gridOf(16))
      const classifier = new PointClassifier(tree)
      const wrong: Point[] = []
      for (let i = 0; i < 64 * 64; i++) {
        let [x, y] = [(i % 64) / 4, 16 - (i >> 6) / 4]
        const found = classifier.classAt(x, y)
        if (['grey', 'dont-care'].includes(leafKind(tree, classifier.cursor.slot))) {
          ;[x, y] = [classifier.cursor.x / 2 + 0.25, 15.75 - classifier.cursor.y / 2]
        }
        if (found !== classAt(features, x, y)) wrong.push([x, y])
      }
      expect(wrong, `seed ${seed}`).toEqual([])
    }
  })

  it('stops exactly where its rule says', async () => {
    for (let seed = 0; seed < 25; seed++) {
      const geometry = geometryOf(tangle(seed))
      const { vertices, ends } = await buildEdgeGraph(
        geometry,
        new Int32Array(geometry.featureStarts.length - 1),
        createJob(),
      )
      const all = Array.from({ length: ends.length / 2 }, (_, edge) => [ends[2 * edge], ends[2 * edge + 1]])
      const edgesIn = ([w, s, e, n]: number[]) =>
        [...all.keys()].filter((edge) => {
          const [[ax, ay], [bx, by]] = all[edge].map((vertex) => vertices.subarray(2 * vertex))
          const sides = [w, e].flatMap((x) => [s, n].map((y) => (bx - ax) * (y - ay) - (by - ay) * (x - ax)))
          const boxesMeet =
            Math.max(ax, bx) >= w && Math.min(ax, bx) <= e && Math.max(ay, by) >= s && Math.min(ay, by) <= n
          return boxesMeet && Math.min(...sides) <= 0 && Math.max(...sides) >= 0
        })
      const isLeaf = (bounds: number[]) => {
        const edges = edgesIn(bounds)
        if (edges.length <= METHODS.indexOf(method)) return true
        const hub = all[edges[0]].find((vertex) => edges.every((edge) => all[edge].includes(vertex)))
        const [x, y] = hub === undefined ? [NaN, NaN] : vertices.subarray(2 * hub)
        return method === 'lee-woo' && x >= bounds[0] && x <= bounds[2] && y >= bounds[1] && y <= bounds[3]
      }
      const faults = leavesOf(await build(geometry, method, gridOf(16))).filter(({ kind, edges, level, bounds }) => {
        const size = 2 * (bounds[2] - bounds[0])
        const [west, south] = bounds.map((side) => Math.floor(side / size) * size)
        if (size <= 16 && isLeaf([west, south, west + size, south + size])) return true
        if (kind === 'grey' || kind === 'dont-care') return level > 0 || isLeaf(bounds)
        return isLeaf(bounds) === (kind === 'overflow') || edges.join() !== edgesIn(bounds).join()
      })
      expect(faults, `seed ${seed}`).toEqual([])
    }
  })
})

describe('Lee–Woo', () => {
  it('gives the area of each class, with holes, shared borders and overlaps', async () => {
    const diamond: Point[] = [
      [9, 3],
      [12, 6],
      [15, 3],
      [12, 0],
    ]
    const features = [[box(1, 1, 7, 7), box(2, 2, 3, 4)], [box(7, 1, 12, 7)], [diamond], [box(-5, 14.5, 2, 20)]]
    const areas = await classAreas(await build(geometryOf(features), 'lee-woo', gridOf(16)), createJob())
    ;[179.5, 34, 21.5, 18, 3].forEach((area, index) => expect(areas[index]).toBeCloseTo(area, 10))
  })

  it('gives the areas that fine sampling does on tangled layers', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const features = tangle(seed)
      const areas = await classAreas(await build(geometryOf(features), 'lee-woo', gridOf(16)), createJob())
      const sampled = new Float64Array(areas.length)
      const samples = 10946
      for (let i = 0; i < samples; i++) {
        sampled[classAt(features, (16 * (i + 0.5)) / samples, (16 * (((i * 6765) % samples) + 0.3)) / samples)] +=
          256 / samples
      }
      areas.forEach((area, index) => expect(Math.abs(area - sampled[index]), `seed ${seed}`).toBeLessThan(0.6))
    }
  })

  it('stores a shared border once, and gives back every edge', async () => {
    const tree = await build(geometryOf([[box(0, 0, 5, 16)], [[...box(5, 0, 16, 16), [16, 0]]]]), 'lee-woo', gridOf(16))
    const { vertices, ends } = tree.graph
    const edges = [...new Set(leavesOf(tree).flatMap((leaf) => leaf.edges))]
    const texts = edges.map((edge) =>
      [0, 1]
        .map((end) =>
          vertices
            .subarray(2 * ends[2 * edge + end])
            .slice(0, 2)
            .join(),
        )
        .sort()
        .join(' '),
    )
    expect(texts.sort()).toEqual([
      '0,0 0,16',
      '0,0 5,0',
      '0,16 5,16',
      '16,0 16,16',
      '16,0 5,0',
      '16,16 5,16',
      '5,0 5,16',
    ])
  })

  it('stays small where three long edges overlap, cross at a point or meet at one', async () => {
    const kindsOf = async (lines: Point[][]) => {
      const leaves = leavesOf(await build(geometryOf([lines], 'line'), 'lee-woo', gridOf(16)))
      expect(leaves.length).toBeLessThan(500)
      return leaves.map(({ kind }) => kind)
    }
    const along = (from: number, to: number): Point[] => [from, to].map((x) => [x, 0.3 * x + 1])
    expect(await kindsOf([along(1, 15), along(2, 14), along(3, 13)])).toContain('overflow')
    const through = (dx: number, dy: number): Point[] => [-1, 1].map((t) => [7.375 + t * dx, 7.125 + t * dy])
    expect(await kindsOf([through(5, 0), through(0, 5), through(3, 4)])).toContain('overflow')
    expect(
      await kindsOf([
        [
          [1, 2],
          [7, 7],
        ],
        [
          [7, 7],
          [9, 1],
        ],
        [
          [15, 15],
          [7, 7],
        ],
      ]),
    ).toEqual(['multi-edge'])
  })
})
