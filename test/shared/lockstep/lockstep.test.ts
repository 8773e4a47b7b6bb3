import { describe, expect, it } from 'vitest'
import { PointClassifier } from '../../../shared/edge-trees/classify-point'
import { buildEdgeGraph } from '../../../shared/edge-trees/edge-graph'
import { edgesOfLeaf, leafTag, OVERFLOW } from '../../../shared/edge-trees/edge-tree'
import { cellAt } from '../../../shared/grid/grid'
import { createJob } from '../../../shared/jobs/job'
import { insertPolygons } from '../../../shared/lockstep/insert-polygons'
import { buildLineTree } from '../../../shared/lockstep/line-tree'
import { buildPointTree, pointsOfLeaf } from '../../../shared/lockstep/point-tree'
import { countLevels, replayLevel } from '../../../shared/lockstep/replay'
import { transformTree } from '../../../shared/lockstep/transform'
import { TreeCursor } from '../../../shared/traversal/tree-cursor'
import { geometryOf } from '../../support/geometry'
import { seededRandom } from '../../support/random'
import { denseClasses, expectWellFormed, randomTree, treeFromCells, unitGrid } from '../../support/rasters'
import { contains } from '../rasterize/brute-force'
import { cloningThreads, digest } from './cloning-threads'

const seeds = (count) => Array.from({ length: count }, (_, seed) => seededRandom(seed))
const several = (count, make) => Array.from({ length: count }, make) as any[]

/** Inserts objects one at a time, and splits a leaf whenever it breaks the rule. */
function insertInTurn(count, depth, meets, fits) {
  const insert = (node, object) => {
    if (!meets(object, node)) return
    if (node.children) return node.children.forEach((child) => insert(child, object))
    node.objects.push(object)
    if (node.side === 1 || fits(node.objects, node)) return
    const side = node.side / 2
    node.children = several(4, (_, q) => ({
      col: node.col + (q & 1) * side,
      row: node.row + (q >> 1) * side,
      side,
      objects: [],
    }))
    for (const held of node.objects) insert(node, held)
  }
  const root = { col: 0, row: 0, side: 2 ** depth, objects: [] }
  for (let object = 0; object < count; object++) insert(root, object)
  const nest = (node) => (node.children ? node.children.map(nest) : node.objects.join())
  return nest(root)
}

function nested(tree, objectsOf, slot = tree.root) {
  if (slot < 0) return objectsOf(tree, slot).join()
  return several(4, (_, q) => nested(tree, objectsOf, tree.children[4 * slot + q]))
}

describe('PR quadtrees', () => {
  it('equal sequential insertion, on every path', async () => {
    for (const { integer, pick, between } of seeds(80)) {
      const grid = unitGrid(pick([0, 1, 3, 8, 17, 26]))
      const side = 2 ** grid.depth
      const bucketSize = pick([1, 1, 2, 7])
      const points = several(pick([0, 1, 2, 30, 200]), () => several(2, () => between(-0.1, 1.1) * side))
      for (const point of points.slice(0, 9))
        points.push([...pick(points)], [point[0] + integer(0, 2), Math.round(point[1])])
      const cells = points.map(([x, y]) => cellAt(grid, x, y))
      const expected = insertInTurn(
        points.length,
        grid.depth,
        (i, { col, row, side }) =>
          cells[i] && [cells[i].col - col, cells[i].row - row].every((d) => d >= 0 && d < side),
        (held) => held.length <= bucketSize || new Set(held.map((i) => JSON.stringify(cells[i]))).size === 1,
      )
      const request = { coordinates: Float64Array.from(points.flat()), grid, bucketSize, objectsPerWorker: 1 }
      const job = createJob()
      const plain = await buildPointTree({ ...request, plain: true }, job)
      expect(nested(plain.tree, pointsOfLeaf)).toEqual(expected)
      expect(job.warnings.length).toBe(+cells.includes(null))
      expect(plain.steps.length).toBeLessThanOrEqual(grid.depth + 1)
      for (const size of [0, 1, 3]) {
        const tuned = await buildPointTree(request, createJob(cloningThreads(size)))
        expect(digest(tuned.steps)).toEqual(digest(plain.steps))
      }
      const cursor = new TreeCursor(plain.tree)
      const lost = cells.filter(
        (cell, i) => cell && !pointsOfLeaf(plain.tree, cursor.locate(cell.col, cell.row)).includes(i),
      )
      expect(lost).toEqual([])
    }
  })

  it('can be replayed', async () => {
    const coordinates = Float64Array.of(0.5, 3.5, 2.5, 1.5, 3.5, 0.5)
    const { steps } = await buildPointTree({ coordinates, grid: unitGrid(2) }, createJob())
    expect(countLevels(steps, 2).map(Object.values)).toEqual([
      [2, 1, 3, 0],
      [1, 4, 3, 0],
      [0, 4, 2, 0],
    ])
    expect(Object.values(replayLevel(steps, 2, 2)).map(String)).toEqual(['2,3,2,3', '2,2,3,3', '1,-1,-1,1'])
  })

  it('refuse a bucket that holds nothing, and stop when cancelled', async () => {
    const request = { coordinates: Float64Array.of(1, 1), grid: unitGrid(2) }
    await expect(buildPointTree({ ...request, bucketSize: 0 }, createJob())).rejects.toThrow(/bucket size/)
    await expect(buildPointTree(request, createJob({ signal: AbortSignal.abort() }))).rejects.toThrow(/cancelled/)
  })
})

describe('PM quadtrees', () => {
  it('equal sequential insertion', async () => {
    for (const { integer, pick } of seeds(60)) {
      const places = several(8, () => several(2, () => integer(-8, 136) / 2))
      const lines = several(integer(0, 7), () => [several(integer(2, 3), () => pick(places))])
      const graph = await buildEdgeGraph(geometryOf(lines, 'line'), new Int32Array(lines.length).fill(1), createJob())
      const endsOf = (edge) =>
        [0, 1]
          .map((end) => graph.ends[2 * edge + end])
          .map((v) => [graph.vertices[2 * v], 64 - graph.vertices[2 * v + 1]])
      const meets = (edge, { col, row, side }) => {
        const [[x0, y0], [x1, y1]] = endsOf(edge)
        const turns = several(
          4,
          (_, q) => (x1 - x0) * (row + (q >> 1) * side - y0) - (y1 - y0) * (col + (q & 1) * side - x0),
        )
        const apart =
          Math.max(x0, x1) < col ||
          Math.min(x0, x1) > col + side ||
          Math.max(y0, y1) < row ||
          Math.min(y0, y1) > row + side
        return !apart && Math.min(...turns) <= 0 && Math.max(...turns) >= 0
      }
      const fits = (edges, { col, row, side }) => {
        const inside = edges.map((edge) =>
          endsOf(edge).filter(([x, y]) => x >= col && x <= col + side && y >= row && y <= row + side),
        )
        const vertices = new Set(inside.flat().map(String)).size
        return vertices === 0 ? edges.length === 1 : vertices === 1 && inside.every((ends) => ends.length === 1)
      }
      const { tree } = await buildLineTree(graph, unitGrid(6), createJob())
      expect(nested(tree, edgesOfLeaf)).toEqual(insertInTurn(graph.ends.length / 2, 6, meets, fits))
    }
  })

  it('end with an overflow leaf where lines overlap', async () => {
    const lines = [
      [
        [
          [1, 1],
          [900, 700],
        ],
      ],
      [
        [
          [-898, -698],
          [1799, 1399],
        ],
      ],
    ] as any
    const graph = await buildEdgeGraph(geometryOf(lines, 'line'), Int32Array.of(1, 1), createJob())
    const { tree } = await buildLineTree(graph, { ...unitGrid(10), depth: 26 }, createJob())
    expect(tree.children.length).toBeLessThan(1000)
    expect(tree.children.some((slot) => slot < 0 && leafTag(slot) === OVERFLOW)).toBe(true)
  })
})

it('inserts polygons as a test of every centre does, and their PM tree answers the same', async () => {
  for (const { integer } of seeds(60)) {
    const grid = unitGrid(integer(0, 5))
    const side = 2 ** grid.depth
    const ring = () => several(integer(3, 6), () => several(2, () => integer(-4, 2 * side + 4) / 2))
    const features = several(integer(1, 5), () => several(integer(1, 2), ring))
    const values = features.map(() => integer(1, 3))
    const geometry = geometryOf(features)
    const { tree } = await insertPolygons({ name: 'a', field: null, geometry, values, grid }, createJob())
    const centres = several(side * side, (_, i) => [(i % side) + 0.5, side - Math.floor(i / side) - 0.5])
    const expected = centres.map(([x, y]) => values[features.findLastIndex((parts) => contains(parts, x, y))])
    expect(Array.from(denseClasses(tree, grid.depth), (number) => tree.legend[number - 1])).toEqual(expected)
    expectWellFormed(tree)
    const lines = await buildLineTree(
      await buildEdgeGraph(geometry, Int32Array.from(values), createJob()),
      grid,
      createJob(),
    )
    const classifier = new PointClassifier(lines.tree as any)
    expect(centres.map(([x, y]) => classifier.classAt(x, y) || undefined)).toEqual(expected)
  }
})

it('inserts polygons of more edges than are routed between two checkpoints', async () => {
  const disc = (x, y, radius) => [
    several(40_000, (_, i) => [x + radius * Math.cos(i / 6366.2), y + radius * Math.sin(i / 6366.2)]),
  ]
  // They cross the top and the west side of the grid, and the lines that halve it.
  const discs = [
    [5, 14, 6.1],
    [1, 10, 5.2],
    [9, 8, 4.3],
  ] as const
  const request = {
    geometry: geometryOf(discs.map(([x, y, r]) => disc(x, y, r))),
    values: [1, 2, 3],
    grid: unitGrid(4),
  }
  const { tree } = await insertPolygons({ name: 'a', field: null, ...request }, createJob())
  const covering = (i) => discs.findLastIndex(([x, y, r]) => Math.hypot((i % 16) + 0.5 - x, 15.5 - (i >> 4) - y) < r)
  expect(Array.from(denseClasses(tree, 4))).toEqual(several(256, (_, i) => covering(i) + 1))
})

describe('transforms', () => {
  it('equal resampling of a dense raster', async () => {
    for (const random of seeds(150)) {
      const { integer, between, pick } = random
      const tree = randomTree(random, unitGrid(integer(0, 5)), ['a', 'b', 'c'])
      const side = 2 ** tree.grid.depth
      const shift = pick([
        [0, 0],
        [integer(-9, 9), integer(-9, 9)],
        [0.5, -0.5],
        [between(-5, 5), between(-5, 5)],
      ]) as any
      const rotation = pick([0, 0, 90, 180, -90, between(0, 360)])
      const scale = pick([1, 1, 2, 0.5, between(0.3, 4)])
      const pivot = pick([
        [side / 2, side / 2],
        [between(0, side), between(0, side)],
      ]) as any
      const grid = pick([tree.grid, { extent: [-8, -4, 24, 28], depth: integer(0, 6), crs: null }]) as any
      const moved = (await transformTree(tree, { shift, rotation, scale, pivot, grid }, createJob())).tree
      const cells = denseClasses(tree, tree.grid.depth)
      const size = (grid.extent[2] - grid.extent[0]) / 2 ** grid.depth
      const expected = treeFromCells(grid, tree.legend, (col, row) => {
        const x = grid.extent[0] + (col + 0.5) * size - shift[0] - pivot[0]
        const y = grid.extent[3] - (row + 0.5) * size - shift[1] - pivot[1]
        const angle = Math.atan2(y, x) - (rotation * Math.PI) / 180
        const radius = Math.hypot(x, y) / scale
        const cell = cellAt(
          tree.grid,
          pivot[0] + radius * Math.cos(angle) + 2 ** -20,
          pivot[1] + radius * Math.sin(angle) - 2 ** -20,
        )
        return cell ? cells[cell.row * side + cell.col] : 0
      })
      expect(denseClasses(moved, grid.depth).join()).toBe(denseClasses(expected, grid.depth).join())
      expectWellFormed(moved)
    }
  })

  it('turn anticlockwise, at a cost that follows the blocks and not the cells', async () => {
    const tree = { ...treeFromCells(unitGrid(1), ['a'], (col, row) => +(col === 1 && row === 0)), grid: unitGrid(26) }
    const { tree: turned, steps } = await transformTree(tree, { rotation: 90 }, createJob())
    expect([...turned.children]).toEqual([~1, ~0, ~0, ~0])
    expect(steps).toHaveLength(2)
  })
})
