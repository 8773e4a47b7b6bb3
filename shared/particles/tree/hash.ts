import type { ParticleTree } from './particle-tree'

/** A 64-bit digest of the tree's shape and each leaf's ids. It does not depend on how nodes or particles are stored. */
export function hashTree(tree: ParticleTree): string {
  const { children, dimensions, members, ids } = tree
  let high: number = dimensions
  let low = 0x1b873593
  const mix = (value: number): void => {
    high = Math.imul(high ^ value, 0x85ebca6b)
    high ^= high >>> 15
    low = Math.imul(low + high, 0xc2b2ae35)
    low ^= low >>> 13
  }
  const visit = (slot: number): void => {
    if (slot >= 0) {
      mix(-1)
      for (let child = 0; child < 1 << dimensions; child++) visit(children[(slot << dimensions) | child])
      return
    }
    const count = tree.listMembers(slot)
    mix(count)
    for (let i = 0; i < count; i++) members[i] = ids[members[i]]
    if (count > 1) members.subarray(0, count).sort()
    for (let i = 0; i < count; i++) mix(members[i])
  }
  visit(tree.root)
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('')
}
