import { describe, expect, it } from 'vitest'
import { traceRay } from '../../../shared/traversal/ray'
import { TreeCursor, type SlotTree, type TreeCell } from '../../../shared/traversal/tree-cursor'
import { directionsIn, forEachLeafIn, forEachLeafNeighbour } from '../../../shared/traversal/window'
import { seededRandom } from '../../support/random'

/** A tree, with all its nodes listed in Morton order. */
function grow(dimensions: 2 | 3, depth: number, splits: (x: number, y: number, level: number) => boolean) {
  const children: number[] = []
  const nodes: TreeCell[] = []
  const make = (x: number, y: number, z: number, level: number): number => {
    const node = { x, y, z, level, slot: ~nodes.length }
    nodes.push(node)
    if (level === 0 || !splits(x, y, level)) return node.slot
    const half = 1 << (level - 1)
    const slots = Array.from({ length: 1 << dimensions }, (_, i) =>
      make(x + (i & 1) * half, y + ((i >> 1) & 1) * half, z + (i >> 2) * half, level - 1),
    )
    return (node.slot = (children.push(...slots) >> dimensions) - 1)
  }
  const root = make(0, 0, 0, depth)
  const tree: SlotTree = { dimensions, grid: { depth }, root, children: Int32Array.from(children) }
  return { cursor: new TreeCursor(tree), nodes, leaves: nodes.filter(({ slot }) => slot < 0) }
}

describe("Frisken and Perry's worked examples", () => {
  // Their one-dimensional tree, with the cells that the text names, laid along the top row of a quadtree.
  const split = ['0/5', '0/4', '16/4', '0/3', '16/3']
  const { cursor } = grow(2, 5, (x, _, level) => split.includes(`${x}/${level}`))
  const code = (position: number) => Math.trunc(position * 32)
  const span = () => [cursor.x / 32, (cursor.x + (1 << cursor.level)) / 32]

  it('locate a point', () => {
    cursor.locate(code(0.55), 0)
    expect([cursor.x, span()]).toEqual([0b010000, [0.5, 0.625]])
  })

  it('locate regions', () => {
    cursor.enclose({ min: [code(0.31), 0], max: [code(0.65), 0] })
    expect(cursor.level).toBe(5)
    cursor.enclose({ min: [code(0.31), 0], max: [code(0.36), 0] })
    expect([cursor.x, cursor.level]).toEqual([0b001000, 3])
  })

  it('find neighbours', () => {
    const found: number[][] = []
    const cell = { x: 0b001000, y: 0, z: 0, level: 3 }
    for (const step of [1, -1]) {
      forEachLeafNeighbour(cursor, cell, [step, 0], ({ y }) => {
        if (y === 0) found.push(span())
      })
    }
    expect(found).toEqual([
      [0.5, 0.625],
      [0.125, 0.25],
    ])
    cursor.locate(code(0.75), 0)
    cursor.moveToNeighbour(-1, 0)
    expect(cursor.pathFromRoot().slice(-2)).toMatchObject([
      { x: 0b010000, level: 4 },
      { x: 0b010000, level: 3 },
    ])
  })
})

describe.each([2, 3] as const)('in %d dimensions, against brute force', (dimensions) => {
  const axes = (['x', 'y', 'z'] as const).slice(0, dimensions)
  const cases = Array.from({ length: 40 }, (_, seed) => {
    const random = seededRandom(seed)
    const depth = seed % (dimensions === 2 ? 7 : 5)
    const point = (margin = 0) => axes.map(() => random.integer(-margin, (1 << depth) - 1 + margin)) as [number, number]
    return { random, depth, point, ...grow(dimensions, depth, () => random.next() < 0.65) }
  })
  const meets = (node: TreeCell, min: number[], max: number[]) =>
    axes.every((axis, i) => min[i] <= max[i] && node[axis] <= max[i] && node[axis] + (1 << node.level) > min[i])
  const holds = (node: TreeCell, at: number[]) => meets(node, at, at)
  const collect = (walk: (visit: (cell: TreeCell) => void) => void) => {
    const slots: number[] = []
    walk(({ slot }) => void slots.push(slot))
    return slots
  }

  it('locates points and boxes', () => {
    for (const { cursor, nodes, point } of cases) {
      for (let round = 0; round < 15; round++) {
        const [a, b] = [point(), point()]
        cursor.locate(...a)
        expect(cursor.pathFromRoot()).toEqual(nodes.filter((node) => holds(node, a)))
        cursor.enclose({ min: a, max: b })
        expect(cursor.cell()).toEqual(nodes.findLast((node) => holds(node, a) && holds(node, b)))
      }
    }
  })

  it('lists the leaves in a window', () => {
    for (const { cursor, leaves, point } of cases) {
      for (let round = 0; round < 15; round++) {
        const [a, b] = [point(2), point(2)]
        const [min, max] = [Math.min, Math.max].map((pick) => a.map((value, i) => pick(value, b[i])) as typeof a)
        const expected = leaves.filter((leaf) => meets(leaf, min, max)).map(({ slot }) => slot)
        expect(collect((visit) => forEachLeafIn(cursor, { min, max }, visit))).toEqual(expected)
      }
    }
  })

  it('finds face, edge and vertex neighbours', () => {
    expect(directionsIn(dimensions)).toHaveLength(3 ** dimensions - 1)
    for (const { cursor, nodes, leaves, random } of cases) {
      for (const direction of directionsIn(dimensions)) {
        const from = random.pick(nodes)
        const size = 1 << from.level
        const touches = (other: TreeCell) =>
          axes.every((axis, i) => {
            const [low, high] = [other[axis], other[axis] + (1 << other.level)]
            if (direction[i] === 0) return low < from[axis] + size && high > from[axis]
            return direction[i] > 0
              ? low <= from[axis] + size && high > from[axis] + size
              : low < from[axis] && high >= from[axis]
          })
        const expected = leaves.filter(touches).map(({ slot }) => slot)
        expect(collect((visit) => forEachLeafNeighbour(cursor, from, direction, visit))).toEqual(expected)

        cursor.locate(from.x, from.y, from.z, from.level)
        const moved = cursor.moveToNeighbour(direction[0], direction[1], direction[2])
        expect(moved ? cursor.cell() : undefined).toEqual(
          nodes.findLast((node) => node.level >= from.level && touches(node)),
        )
      }
    }
  })

  it('follows rays, also along boundaries and through corners', () => {
    for (const { cursor, leaves, random, depth, point } of cases) {
      for (let round = 0; round < 30; round++) {
        const onLattice = round % 2 === 0
        const origin = point(2).map((value) => value + (onLattice ? 0 : random.next()))
        const direction = axes.map(() => (onLattice ? random.integer(-2, 2) : random.between(-1, 1)))
        if (direction.every((step) => step === 0)) continue
        const length = random.pick([Infinity, (1 << depth) / 2])
        const expected = leaves.flatMap((leaf) => {
          const spans = axes.map((axis, i) => {
            const [low, high] = [leaf[axis], leaf[axis] + (1 << leaf.level)]
            if (direction[i] === 0) return origin[i] >= low && origin[i] < high ? [0, Infinity] : [0, 0]
            return [low, high].map((side) => (side - origin[i]) / direction[i]).sort((a, b) => a - b)
          })
          const enter = Math.max(0, ...spans.map(([first]) => first))
          const leave = Math.min(length, ...spans.map(([, last]) => last))
          return enter < leave ? [[leaf.slot, enter, leave]] : []
        })
        const found: number[][] = []
        traceRay(
          cursor,
          { origin, direction, length },
          ({ slot }, enter, leave) => void found.push([slot, enter, leave]),
        )
        expect(found).toEqual(expected.sort((a, b) => a[1] - b[1]))
      }
    }
  })
})
