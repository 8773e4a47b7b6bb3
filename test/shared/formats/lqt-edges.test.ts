import { expect, it } from 'vitest'
import { classAreas } from '../../../shared/edge-trees/class-areas'
import { METHODS, type EdgeTree } from '../../../shared/edge-trees/edge-tree'
import { crc32 } from '../../../shared/formats/crc32'
import { DataError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import { LeafCursor } from '../../../shared/region/leaf-cursor'
import { edgeTreeOf } from '../../support/edge-trees'
import { readFromBytes, writeToBytes } from '../../support/files'
import { box, geometryOf } from '../../support/geometry'
import { seededRandom } from '../../support/random'

const OVERLAPPING = geometryOf([[box(1, 1, 5, 5)], [box(3.1, 3, 7, 7.3)], [box(5, 1, 7, 5)]])
const treeBy = (method, extent = [0, 0, 8, 8]) => edgeTreeOf(OVERLAPPING, method, { extent, depth: 4, crs: null })

/** A file numbers the inner nodes in its own order. */
function byLeaves(tree) {
  const leaves = []
  for (const leaf = new LeafCursor(tree); leaf.next();) leaves.push([leaf.level, leaf.class].join())
  return { ...tree, children: leaves }
}

it.each(METHODS)('gives back a %s tree, also one that is a single leaf', async (method) => {
  for (const tree of [
    await treeBy(method),
    await treeBy(method, [1.5, 1.5, 2, 2]),
    await treeBy(method, [0.5, 2, 1.5, 3]),
  ]) {
    expect(byLeaves(await readFromBytes('tree.lqt', await writeToBytes(tree, 'tree.lqt')))).toEqual(byLeaves(tree))
  }
})

it('gives a tree that can be measured and exported, or a clear error, for any content under a valid checksum', async () => {
  const bytes = await writeToBytes(await treeBy('lee-woo'), 'a.lqt')
  const random = seededRandom(1)
  let refused = 0
  for (let round = 0; round < 600; round++) {
    const mutant = bytes.slice()
    mutant[random.integer(8, bytes.length - 5)] = random.integer(0, round % 2 ? 255 : 7)
    new DataView(mutant.buffer).setUint32(bytes.length - 4, crc32(mutant.subarray(0, -4)), true)
    const tree = await readFromBytes('a.lqt', mutant).catch((error) => {
      expect(error).toBeInstanceOf(DataError)
      refused++
    })
    if (!tree) continue
    expect((await classAreas(tree as EdgeTree, createJob())).length).toBe((tree as EdgeTree).legend.length + 1)
    expect(Buffer.from(await writeToBytes(tree, 'a.csv')).toString()).not.toContain('undefined')
  }
  expect(refused).toBeGreaterThan(150)
})
