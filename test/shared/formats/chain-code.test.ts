import { expect, it } from 'vitest'
import type { RegionTree } from '../../../shared/region/tree'
import { readFromBytes } from '../../support/files'
import { denseValues, expectWellFormed } from '../../support/rasters'

async function picture(body: string, depth = 2) {
  const tree = (await readFromBytes('a.chain', `chaincode 1\ndepth ${depth}\n${body}`)) as RegionTree
  expectWellFormed(tree)
  const cells = denseValues(tree, depth).map((value) => value ?? '.')
  return cells.join('').match(new RegExp(`.{${1 << depth}}`, 'g'))
}

it("fills the polygon of Lattanzi's Figure 5 from either kind of chain", async () => {
  const figure = ['1111', '1111', '111.', '....']
  expect(await picture('8 0 0 000654422')).toEqual(figure)
  expect(await picture('4 0 0 0003 23 22 11')).toEqual(figure)
  expect(await picture('8 0 0 660012444')).toEqual(figure)
})

it('takes lone cells, spurs and diagonals that are walked there and back', async () => {
  expect(await picture('8 0 0 7733\n4 3 0\nvalue b\n4 0 3 02')).toEqual(['1..1', '.1..', '..1.', 'bb..'])
})

it('leaves a hole inside a second chain, and lets a later value win', async () => {
  const body = '4 0 0 000000333333222222111111\n4 1 1 0000333322221111\nvalue 2\n8 6 6 73'
  expect((await picture(body, 3))?.join(' ')).toBe(
    '1111111. 1111111. 11...11. 11...11. 11...11. 1111111. 1111112. .......2',
  )
})

it('reads its place on the ground, from a file saved on Windows', async () => {
  const text =
    '\ufeff# Lake\r\nCHAINCODE 1\r\ndepth 1\r\nextent 10 40 12 42\r\ncrs EPSG:4326\r\nfield "kind"\r\nvalue "Sø"\r\n4 0 0\r\n'
  expect(await readFromBytes('a.chain', Buffer.from(text, 'utf16le'))).toMatchObject({
    grid: { extent: [10, 40, 12, 42], depth: 1, crs: { epsg: 4326 } },
    field: 'kind',
    legend: ['Sø'],
  })
})

it.each([
  ['4 0 0 003', /line 3: the chain starts at column 0, row 0 but ends at column 2, row 1/],
  ['4 0 0 05', /line 3: step 2 is "5"/],
  ['\n4 0 0 13', /line 4: after 1 steps .* outside the grid/],
  ['ring 0 0', /line 3: a line starts with/],
  ['extent 1 2 3', /line 3: the extent must be four numbers/],
  ['crs nonsense', /a\.chain.*nonsense/],
])('names the fault in %j', async (body, message) => {
  await expect(picture(body)).rejects.toThrow(message)
})
