import type { Step } from './build'
import { SPLIT } from './lanes'

export interface LevelCounts {
  /** Its nodes are 2^level cells a side. */
  level: number
  nodes: number
  /** Lanes alive as the step began. */
  lanes: number
  /** Lanes that the step added by cloning. */
  clones: number
}

/** A level's nodes before any merging, in Morton order, each named by its top-left cell. */
export interface LevelNodes {
  cols: Int32Array
  rows: Int32Array
  verdicts: Int32Array
}

/** A build that has just finished, with the steps that replay it. */
export interface Built<Tree> {
  tree: Tree
  steps: Step[]
}

export function countLevels(steps: readonly Step[], depth: number): LevelCounts[] {
  return steps.map(({ verdicts, lanes, clones }, step) => ({
    level: depth - step,
    nodes: verdicts.length,
    lanes,
    clones,
  }))
}

/** The nodes that step `index` decided; the root is step 0. The verdicts above fix their places, so none is stored. */
export function replayLevel(steps: readonly Step[], depth: number, index: number): LevelNodes {
  let nodes: LevelNodes = { cols: new Int32Array(1), rows: new Int32Array(1), verdicts: steps[0].verdicts }
  for (let step = 1; step <= index; step++) {
    const { verdicts } = steps[step]
    const cols = new Int32Array(verdicts.length)
    const rows = new Int32Array(verdicts.length)
    for (let parent = 0, child = 0; child < verdicts.length; parent++) {
      if (nodes.verdicts[parent] !== SPLIT) continue
      for (let quadrant = 0; quadrant < 4; quadrant++, child++) {
        cols[child] = nodes.cols[parent] + ((quadrant & 1) << (depth - step))
        rows[child] = nodes.rows[parent] + ((quadrant >> 1) << (depth - step))
      }
    }
    nodes = { cols, rows, verdicts }
  }
  return nodes
}
