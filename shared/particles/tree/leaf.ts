/**
 * A leaf's slot is the complement of its particle count (7 bits) and its first particle (24 bits). The tree's
 * `rest[p]` is the slot that the leaf would have without p and those before it, so a leaf is a stack:
 *
 *     for (let slot = leaf; slot !== EMPTY_LEAF; slot = tree.rest[firstIn(slot)]) visit(firstIn(slot))
 *
 * The order of that stack depends on the tree's history. `ParticleTree.listMembers` gives one that does not.
 */
export const EMPTY_LEAF = -1

export const MAX_PARTICLES = 1 << 24

/** Safely under 127, where a slot's count stops. Only a leaf at the depth limit can hold that many. */
export const MAX_BUCKET = 64

export function firstIn(slot: number): number {
  return ~slot & 0xffffff
}

/** For an inner node this is 128 or more, so one sum over siblings tells whether they are leaves that may merge. */
export function countIn(slot: number): number {
  return ~slot >>> 24
}

/** The slot of a leaf once a particle is on top of it. */
export function withFirst(slot: number, particle: number): number {
  const count = (~slot >>> 24) + 1
  return ~(((count - (count >> 7)) << 24) | particle)
}
