import zlib from 'node:zlib'
import { expect, it } from 'vitest'
import { WGS84 } from '../../../shared/crs/crs'
import { crc32 } from '../../../shared/formats/crc32'
import { DataError } from '../../../shared/jobs/errors'
import type { RegionTree } from '../../../shared/region/tree'
import { readFromBytes, writeToBytes } from '../../support/files'
import { seededRandom } from '../../support/random'
import { denseClasses, expectWellFormed, randomTree, treeFromCells, unitGrid } from '../../support/rasters'

const sample = () => writeToBytes(randomTree(seededRandom(3), unitGrid(4), ['a', 'b', 'c']), 'a.lqt')

function resealed(bytes: Uint8Array) {
  new DataView(bytes.buffer).setUint32(bytes.length - 4, crc32(bytes.subarray(0, -4)), true)
  return bytes
}

it('gives back the grid, the legend and every cell', async () => {
  const legend = [null, true, -1.5, 'Ribeirão "x"', ...Array.from({ length: 300 }, (_, i) => i)]
  for (let seed = 0; seed < 80; seed++) {
    const depth = seed % 8
    const tree = randomTree(seededRandom(seed), { extent: [0.1, -3, 4.1, 1], depth, crs: WGS84 }, legend)
    const bytes = await writeToBytes(tree, 'tree.lqt')
    const back = (await readFromBytes('tree.lqt', bytes)) as RegionTree
    expect(back).toMatchObject({ name: 'tree', grid: tree.grid, legend, field: 'value' })
    expect(denseClasses(back, depth).join()).toBe(denseClasses(tree, depth).join())
    expectWellFormed(back)
    expect(await writeToBytes(back, 'other.lqt')).toEqual(bytes)
  }
})

it('writes the example of its specification', async () => {
  const rows = ['1120', '1122', '0000', '0000']
  const tree = treeFromCells(unitGrid(2), ['a', 'b'], (col, row) => Number(rows[row][col]))
  const bytes = Buffer.from(await writeToBytes(tree, 'a.lqt'))
  expect(bytes.subarray(0, 12).toString('hex')).toBe('894c5154' + '01000000' + '48454144')
  expect(bytes.subarray(bytes.indexOf('TREE') + 4, -4).toString('hex')).toBe('05000000' + 'a301' + 'af0200')
  // A gzip stream ends with the CRC-32 of its content, and then its length.
  expect(bytes.subarray(-4)).toEqual(zlib.gzipSync(bytes.subarray(0, -4)).subarray(-8, -4))
})

it('detects every flipped bit and every truncation', async () => {
  const bytes = await sample()
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    const flipped = bytes.map((byte, i) => (i === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte))
    await expect(readFromBytes('a.lqt', flipped)).rejects.toThrow(DataError)
  }
  for (let length = 1; length < bytes.length; length++) {
    await expect(readFromBytes('a.lqt', bytes.slice(0, length))).rejects.toThrow(/^a\.lqt is damaged/)
  }
})

it('gives a sound tree or a clear error for any content under a valid checksum', async () => {
  const bytes = await sample()
  const random = seededRandom(1)
  for (let round = 0; round < 1500; round++) {
    const mutant = bytes.slice()
    mutant[random.integer(8, bytes.length - 5)] = random.integer(0, 255)
    await readFromBytes('a.lqt', resealed(mutant)).then(
      (tree) => expectWellFormed(tree as RegionTree),
      (error) => expect(error).toBeInstanceOf(DataError),
    )
  }
})

it('refuses a newer version by name', async () => {
  const bytes = await sample()
  bytes[4] = 9
  await expect(readFromBytes('a.lqt', resealed(bytes))).rejects.toThrow(/version 9.*Update Quadrille/)
})
