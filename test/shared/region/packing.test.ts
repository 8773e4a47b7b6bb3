import { expect, it } from 'vitest'
import { createJob } from '../../../shared/jobs/job'
import { takeCensus } from '../../../shared/region/census'
import { packNodes } from '../../../shared/region/pack-nodes'
import { rasterizePacked } from '../../../shared/rasterize/rasterize'
import { unpackNodes } from '../../../shared/region/unpack-nodes'
import { GeometryBuilder } from '../../../shared/vector/geometry-builder'
import { seededRandom } from '../../support/random'
import { expectWellFormed, unitGrid } from '../../support/rasters'

/** The TREE section, written straight from docs/formats/lqt.md. */
function bytesBySpecification({ root, children }) {
  const bytes: number[] = []
  const spell = (value: number) => {
    for (; value > 127; value >>= 7) bytes.push((value & 127) | 128)
    bytes.push(value)
  }
  let recent = [0]
  const visit = (node: number) => {
    const slots = [...children.subarray(4 * node, 4 * node + 4)]
    const at = bytes.push(0) - 1
    slots.forEach((slot, quadrant) => {
      const code = slot >= 0 ? 0 : recent.indexOf(~slot) + 1 || 3
      bytes[at] |= code << (2 * quadrant)
      if (code !== 3) return
      spell(~slot)
      recent = [~slot, recent[0]]
    })
    slots.filter((slot) => slot >= 0).forEach(visit)
  }
  if (root < 0) spell(~root)
  else visit(root)
  return Buffer.from(bytes).toString('hex')
}

function triangles(seed: number, count: number, depth: number) {
  const random = seededRandom(seed)
  const builder = new GeometryBuilder('polygon')
  const side = 2 ** depth
  for (let feature = 0; feature < count; feature++) {
    const reach = Math.min(side, 2000 / Math.sqrt(count))
    const [x, y] = [random.between(0, side), random.between(0, side)]
    for (let i = 0; i < 3; i++) builder.addVertex(x + random.between(-reach, reach), y + random.between(-reach, reach))
    builder.endFeature()
  }
  const values = Array.from({ length: count }, (_, feature) => feature)
  return { geometry: builder.finish(), values, grid: unitGrid(depth), rule: 'center', overlap: 'last' } as const
}

it.each([
  [0, 1],
  [1, 3],
  [2, 3],
  [7, 400],
  [9, 1],
  [10, 2],
  [11, 3],
  [11, 300],
  [18, 40],
  [25, 5],
])('packs and counts the tiles of depth %i with %i classes as if they were one tree', async (depth, count) => {
  const request = triangles(depth + count, count, depth)
  const { packed, census, legend } = await rasterizePacked(request, createJob())
  const coded = { bytes: packed.bytes, nodes: packed.count, depth, classes: count, maximal: true, fault: Error }
  const nodes = await unpackNodes(coded, '', createJob())
  expectWellFormed(nodes)
  const expected = bytesBySpecification(nodes)
  expect(Buffer.from(packed.bytes).toString('hex')).toBe(expected)
  expect(Buffer.from((await packNodes(nodes, createJob())).bytes).toString('hex')).toBe(expected)
  expect(census).toEqual(takeCensus({ kind: 'region', name: '', field: null, grid: request.grid, legend, ...nodes }))
})

it.each([
  ['deeper than its grid', [0x54, 0x57, 1], 2, 1],
  ['ends early', [0x54], 1, 2],
  ['ends early', [0x57], 1, 2],
  ['ends early', [0x81], 0, 2],
  ['do not match the count', [0x54, 0x57, 1], 1, 2],
  ['do not match the count', [0xa7, 1, 0x56], 2, 2],
  ['not in the legend', [0x57, 4], 1, 2],
  ['not in the legend', [0x57, 0x81, 0x80, 0x80, 0x80, 0x10], 1, 2],
  ['not in the legend', [0x56], 1, 2],
  ['not in the legend', [4], 0, 2],
  ['not maximal', [0x55], 1, 2],
])('refuses bytes whose tree is wrong: %s, %j', async (cause, bytes, nodes, depth) => {
  const coded = { bytes: Uint8Array.from(bytes), nodes, depth, classes: 3, maximal: true, fault: Error }
  await expect(unpackNodes(coded, '', createJob())).rejects.toThrow(cause)
})
