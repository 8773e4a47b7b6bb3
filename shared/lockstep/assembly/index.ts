// The rule of ../point-tree.ts. A lane carries its point's cell and number as one vector, so no step looks them up.
import { addChildren, beginStep, EMPTY_LEAF, endStep, firstTable, kept, lanes, level } from './lanes'
import { nextLanes, NODE_SIZE, nodes, seed, SPLIT, verdicts } from './lanes'

export { cloneCount, laneCount, lanesOf, narrow, nodeCount, outputAddress, outputSize, reserveTable } from './lanes'

const LANE_SIZE: usize = 16
const cursors = memory.data(16, 16)

let bucketSize = 1

/** The table has a column and a row for each point. */
export function start(depth: i32, bucket: i32): void {
  const count = <i32>(firstTable.size >> 3)
  const to = lanes.reserve(LANE_SIZE * (count + 1))
  const cells = firstTable.address
  for (let point = 0; point < count; point++) {
    v128.store(to + LANE_SIZE * point, i32x4.replace_lane(v128.load64_zero(cells + (point << 3)), 2, point))
  }
  nextLanes.reserve(LANE_SIZE * (count + 1))
  kept.reserve((count + 1) << 2)
  bucketSize = bucket
  seed(depth, count)
}

export function step(): void {
  beginStep()
  const from = lanes.address
  const into = nextLanes.address
  const bucket = bucketSize
  // Shifting by this moves the bit that picks a child into the sign.
  const shift = 32 - level
  let keptEnd = kept.address
  let used = 0
  let verdict = verdicts.address
  for (let node = nodes.address, last = node + nodes.size; node < last; node += NODE_SIZE, verdict += 4) {
    const count = load<i32>(node, 12) - load<i32>(node, 8)
    const first = from + LANE_SIZE * load<i32>(node, 8)
    if (count <= 1) {
      store<i32>(keptEnd, load<i32>(first, 8))
      keptEnd += count << 2
      store<i32>(verdict, select(count, EMPTY_LEAF, count))
      continue
    }
    const end = first + LANE_SIZE * count
    if (count > bucket) {
      const leader = v128.load(first)
      let differences = i32x4.splat(0)
      // Minus the numbers of lanes that go east, south and south-east.
      let sums = i32x4.splat(0)
      for (let lane = first; lane < end; lane += LANE_SIZE) {
        const cell = v128.load(lane)
        differences = v128.or(differences, v128.xor(cell, leader))
        const far = i32x4.shr_s(i32x4.shl(cell, shift), 31)
        sums = i32x4.add(sums, v128.and(i32x4.shuffle(far, far, 0, 1, 0, 0), i32x4.shuffle(far, far, 0, 1, 1, 1)))
      }
      if (i64x2.extract_lane(differences, 0) != 0) {
        const end4 = used + count
        const se = end4 + i32x4.extract_lane(sums, 2)
        const sw = end4 + i32x4.extract_lane(sums, 1)
        const ne = sw + i32x4.extract_lane(sums, 0) - i32x4.extract_lane(sums, 2)
        addChildren(node, used, ne, sw, se, end4)
        v128.store(cursors, i32x4.add(i32x4.splat(<i32>into), i32x4.shl(i32x4(used, ne, sw, se), 4)))
        for (let lane = first; lane < end; lane += LANE_SIZE) {
          const cell = v128.load(lane)
          const cursor = cursors + ((i32x4.bitmask(i32x4.shl(cell, shift)) & 3) << 2)
          const to = load<usize>(cursor)
          v128.store(to, cell)
          store<usize>(cursor, to + LANE_SIZE)
        }
        used = end4
        store<i32>(verdict, SPLIT)
        continue
      }
    }
    for (let lane = first; lane < end; lane += LANE_SIZE, keptEnd += 4) store<i32>(keptEnd, load<i32>(lane, 8))
    store<i32>(verdict, count)
  }
  kept.size = keptEnd - kept.address
  endStep()
}
