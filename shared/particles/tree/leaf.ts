import { LIMITS } from '../../jobs/limits'

/**
 * A leaf's slot is the complement of its particle count (7 bits, stopping at 127) and its first particle (24 bits).
 * The tree's `rest[p]` is the slot that the leaf would have without p and those before it, so a leaf is a stack:
 *
 *     for (let slot = leaf; slot !== EMPTY_LEAF; slot = tree.rest[firstIn(slot)]) visit(firstIn(slot))
 *
 * The order of that stack depends on the tree's history. `ParticleTree.listMembers` gives one that does not.
 */
export const EMPTY_LEAF = -1

export const MAX_PARTICLES = LIMITS.particles

/** Safely under the count at which a slot stops. Only a leaf at the depth limit can hold that many. */
export const MAX_BUCKET = 64

export function firstIn(slot: number): number {
  return ~slot & 0xffffff
}
