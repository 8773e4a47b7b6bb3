import { EMPTY_LEAF, firstIn } from '../../../shared/particles/tree/leaf'

/** The leaves that the definition of a PR tree gives, in Morton order, by halving real coordinates. */
export function freshLeaves(positions, { dimensions, bucket, depth, skeleton }) {
  const leaves: { corner: number[]; side: number; members: number[] }[] = []
  const isIn = (particle, corner, side) =>
    corner.every((low, axis) => {
      const value = positions[dimensions * particle + axis]
      return value >= low && value < low + side
    })
  const divide = (candidates, corner, side, pinned) => {
    const members = candidates.filter((particle) => isIn(particle, corner, side))
    if (pinned < 0 && (members.length <= bucket || side === 2 ** -depth)) leaves.push({ corner, side, members })
    else {
      for (let child = 0; child < 2 ** dimensions; child++) {
        const low = corner.map((value, axis) => value + (((child >> axis) & 1) * side) / 2)
        divide(members, low, side / 2, pinned < 0 ? -1 : skeleton.children[4 * pinned + child])
      }
    }
  }
  const all = Array.from({ length: positions.length / dimensions }, (_, particle) => particle)
  divide(all, Array(dimensions).fill(0), 1, skeleton?.root ?? -1)
  return leaves
}

export const describeFresh = (leaves) => leaves.map(({ side, members }) => `${side}:${members.join()}`).join(' ')

export function describeTree(tree, slot = tree.root, side = 1) {
  if (slot >= 0) {
    const children = tree.children.subarray(slot << tree.dimensions, (slot + 1) << tree.dimensions)
    return Array.from(children, (child) => describeTree(tree, child, side / 2)).join(' ')
  }
  const members: number[] = []
  for (let rest = slot; rest !== EMPTY_LEAF; rest = tree.rest[firstIn(rest)]) members.push(firstIn(rest))
  return `${side}:${members.sort((a, b) => a - b).join()}`
}
