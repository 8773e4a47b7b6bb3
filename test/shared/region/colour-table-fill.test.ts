import { expect, it } from 'vitest'
import { BandFolder, type FoldingExports } from '../../../shared/region/band-folder'
import kernel from '../../../shared/region/kernels.wasm.js'
import { NodeStore } from '../../../shared/region/node-store'
import { RowTreeBuilder } from '../../../shared/region/row-tree-builder'
import { seededRandom } from '../../support/random'
import { denseClasses, expectWellFormed, randomTree, unitGrid } from '../../support/rasters'

const [WHITE, BLACK] = [~0, ~1]
const [NE, SW, SE] = [1, 2, 3]

// The polygon of Lattanzi's Figure 5, on 8 × 8 cells, as section 2.6 describes it. Digits are border pixels in Morton
// order, and letters are the blocks between them. H, I and J are the other three quadrants.
//
//     1 2 4 5
//     3 A B 6
//     7 8 9 E
//     C D F G
const BORDER_PIXELS: [col: number, row: number, whiteSides: string][] = [
  [0, 0, 'NW'],
  [1, 0, 'N'],
  [2, 0, 'N'],
  [3, 0, 'NE'],
  [3, 1, 'ES'],
  [2, 2, 'ES'],
  [1, 2, 'S'],
  [0, 2, 'SW'],
  [0, 1, 'W'],
]
const NAMES = '123A45B678CD9EFGHIJ'

interface FillSteps extends FoldingExports {
  addCell(col: number, row: number, level: number, own: number, east: number, south: number): void
  sortCells(bits: number): void
  traceTile(tile: number, level: number, corner: number): number
  table: { value: number }
}

function traceFigure() {
  const store = new NodeStore()
  const steps: { level: number; colour: number; table: Int32Array }[] = []
  const { run }: BandFolder<FillSteps> = new BandFolder(kernel, store, (_morton, level, colour) => {
    steps.push({ level, colour, table: new Int32Array(run.memory.buffer, run.table.value, 12).slice() })
  })
  for (const [col, row, sides] of BORDER_PIXELS) {
    run.addCell(col, row, 3, BLACK, sides.includes('E') ? WHITE : BLACK, sides.includes('S') ? WHITE : BLACK)
  }
  run.sortCells(6)
  const root = run.traceTile(0, 3, WHITE)
  run.flushNodes()
  return { steps, tree: { root, children: store.nodes() } }
}

it("visits the blocks of Lattanzi's Figure 5b in order", () => {
  const { steps } = traceFigure()
  expect(steps.map(({ level }) => level).join('')).toBe('0'.repeat(16) + '222')
  expect(
    NAMES.split('')
      .filter((_, step) => steps[step].colour === BLACK)
      .join(''),
  ).toBe('123A45B6789')
})

it("keeps the colour table of Lattanzi's Figure 6", () => {
  const { steps } = traceFigure()
  const after = (name: string, level: number, quadrant: number) =>
    steps[NAMES.indexOf(name)].table[4 * level + quadrant]
  const blackEntries = (name: string) =>
    [0, 1, 2].flatMap((level) =>
      ['NW', 'NE', 'SW', 'SE'].filter((_, q) => after(name, level, q) === BLACK).map((label) => `${level} ${label}`),
    )
  expect(blackEntries('1')).toEqual(['0 NE', '0 SW'])
  expect(blackEntries('2')).toEqual(['0 NE', '0 SW', '0 SE', '1 NE'])
  expect(blackEntries('3')).toEqual(['0 NE', '0 SW', '0 SE', '1 NE', '1 SW'])
  expect(blackEntries('A')).toEqual(blackEntries('3'))
  expect(after('5', 2, NE)).toBe(WHITE)
  expect([after('5', 1, SE), after('B', 1, SE)]).toEqual([WHITE, BLACK])
  // The south border of pixel 7 turns the entry that C reads from black to white.
  expect([after('4', 0, SW), after('7', 0, SW)]).toEqual([BLACK, WHITE])
})

it('merges 1, 2, 3 and A into one block, as in Figure 5c', () => {
  const { tree } = traceFigure()
  const { root, children } = tree
  expect([...children.subarray(4 * children[4 * root], 4 * children[4 * root] + 2)]).toEqual([BLACK, BLACK])
  expect(denseClasses(tree, 3).join('')).toBe('11110000' + '11110000' + '11100000' + '0'.repeat(40))
  expectWellFormed(tree)
})

it('rebuilds any raster from its rows', () => {
  for (let seed = 0; seed < 60; seed++) {
    const depth = seed % 10
    const side = 1 << depth
    const cells = denseClasses(randomTree(seededRandom(seed), unitGrid(depth), [1, 2, 3]), depth)
    const store = new NodeStore()
    const builder = new RowTreeBuilder(depth, store)
    for (let row = 0; row < side; row++) {
      const classes = cells.subarray(row * side, (row + 1) * side)
      if (classes.every((number) => number === 0)) continue
      builder.skipTo(row)
      classes.forEach((number, col) => builder.add(col + 1, ~number))
      builder.endRow()
    }
    const tree = { root: builder.finish(), children: store.nodes() }
    expect(
      denseClasses(tree, depth).findIndex((number, cell) => number !== cells[cell]),
      `seed ${seed}`,
    ).toBe(-1)
    expectWellFormed(tree)
  }
})
