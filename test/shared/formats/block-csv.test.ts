import { expect, it } from 'vitest'
import { csvCell } from '../../../shared/formats/csv-cell'
import { webMercatorGrid } from '../../../shared/grid/grid'
import { mortonCode, quadkey } from '../../../shared/grid/morton'
import { quadbin } from '../../../shared/grid/quadbin'
import { writeToBytes } from '../../support/files'
import { seededRandom } from '../../support/random'
import { denseClasses, randomTree, treeFromCells, unitGrid } from '../../support/rasters'

const linesOf = async (...args: Parameters<typeof writeToBytes>) =>
  new TextDecoder()
    .decode(await writeToBytes(...args))
    .trimEnd()
    .split('\n')

it('writes a row for each non-empty block, with its bounds', async () => {
  const rows = ['0011', '0011', '0000', '0200']
  const tree = treeFromCells({ extent: [10, 40, 12, 42], depth: 2, crs: null }, ['a, b', 7], (c, r) => +rows[r][c])
  expect(await linesOf(tree, 'a.csv')).toEqual([
    'morton,level,col,row,quadkey,value,west,south,east,north',
    '4,1,2,0,1,"a, b",11,41,12,42',
    '11,0,1,3,23,7,10.5,40,11,40.5',
  ])
})

it('tiles the grid in Morton order when the empty blocks are included', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const depth = seed % 7
    const tree = randomTree(seededRandom(seed), unitGrid(depth), [1, 2, 3])
    const cells = denseClasses(tree, depth)
    let expected = 0
    for (const line of (await linesOf(tree, 'a.csv', { includeEmpty: true })).slice(1)) {
      const [morton, level, col, row, key, value] = line.split(',')
      expect([+morton, parseInt(key.padEnd(depth, '0') || '0', 4)]).toEqual([expected, expected])
      expect(+value).toBe(cells[(+row << depth) + +col])
      expected += 4 ** +level
    }
    expect(expected).toBe(4 ** depth)
  }
})

it("gives web-mercator blocks Bing's quadkey and CARTO's QUADBIN id", async () => {
  const tree = treeFromCells(webMercatorGrid(6), [1], (col, row) => +(col >> 2 === 9 && row >> 2 === 8))
  const [header, row] = (await linesOf(tree, 'a.csv')).map((line) => line.split(','))
  expect([header.at(-1), row[4], row.at(-1)]).toEqual(['quadbin', '3001', '5209574053332910079'])
})

it('keeps codes exact at every depth', () => {
  const random = seededRandom(5)
  for (let round = 0; round < 500; round++) {
    const depth = random.integer(0, 26)
    const level = random.integer(0, depth)
    const [col, row] = [0, 1].map(() => (random.integer(0, 2 ** depth - 1) >> level) << level)
    const key = quadkey({ col, row, level }, depth)
    expect(mortonCode(col, row)).toBe(parseInt(key.padEnd(depth, '0') || '0', 4))
    const path = BigInt(parseInt(key.padEnd(26, '3'), 4))
    expect(quadbin({ col, row, level }, depth)).toBe(String((0x48n << 56n) | (BigInt(key.length) << 52n) | path))
  }
})

it('keeps text that a spreadsheet would run as text', () => {
  expect(['=1+1', '@SUM(A1)', '+x', '-x', ' =A1'].map(csvCell)).toEqual(["'=1+1", "'@SUM(A1)", "'+x", "'-x", "' =A1"])
  expect([-5, '-5.5', 'a"b', 'a;=b', null].map(csvCell)).toEqual(['-5', '-5.5', '"a""b"', '"a;=b"', ''])
})
