import type { Job } from '../jobs/job'
import { Lanes, type Verdict } from './lanes'
import { checkWidth, foreseeWidth, type Remedy } from './level-width'

/** Decides a node, and sets the `quadrants` of its lanes if it splits. It must not split at level 0. */
export type Rule = (lanes: Lanes, node: number) => Verdict

/** What one step leaves behind. The steps of a build, from the root down, are the whole tree. */
export interface Step {
  /** One for each node of the level, in Morton order. */
  verdicts: Int32Array
  /** The objects of the leaves that keep theirs, in the same order. */
  kept: Int32Array
  /** Lanes alive as the step began. */
  lanes: number
  /** Lanes that it added by cloning. */
  clones: number
}

export interface Build {
  /** For progress reports. */
  stage: string
  depth: number
  objectCount: number
  rule: Rule
  /** Set for a rule that splits along borders down to single cells, whose size can be foreseen. */
  followsBorders?: boolean
  remedy?: Remedy
}

/** A few milliseconds of work. */
const LANES_PER_CHECKPOINT = 100_000

/** Applies a rule to every node of a level, then goes down a level: at most `depth + 1` steps, whatever the objects. */
export async function runSteps(build: Build, job: Job): Promise<Step[]> {
  const { stage, depth, objectCount, rule, followsBorders, remedy } = build
  const widths: number[] = []
  const steps: Step[] = []
  let lanes = new Lanes().seed(depth, objectCount)
  let next = new Lanes()
  while (lanes.nodeCount > 0) {
    const live = lanes.laneCount
    widths.push(lanes.nodeCount)
    if (followsBorders) foreseeWidth(widths, depth, objectCount, remedy)
    checkWidth(lanes.nodeCount, live - objectCount)
    for (let node = 0; node < lanes.nodeCount; node = decideSome(lanes, node, rule)) {
      await job.checkpoint(stage, (steps.length + node / lanes.nodeCount) / (depth + 1))
    }
    const verdicts = lanes.verdicts.slice(0, lanes.nodeCount)
    steps.push({ verdicts, kept: keptObjects(lanes), lanes: live, clones: lanes.descend(next) })
    ;[lanes, next] = [next, lanes]
  }
  return steps
}

function decideSome(lanes: Lanes, node: number, rule: Rule): number {
  for (let work = 0; node < lanes.nodeCount && work < LANES_PER_CHECKPOINT; node++) {
    work += 1 + lanes.ends[node] - lanes.starts[node]
    const verdict = rule(lanes, node)
    lanes.verdicts[node] = verdict
  }
  return node
}

function keptObjects({ nodeCount, verdicts, starts, objects }: Lanes): Int32Array {
  let count = 0
  for (let node = 0; node < nodeCount; node++) count += Math.max(verdicts[node], 0)
  const kept = new Int32Array(count)
  for (let node = 0, to = 0; to < count; node++) {
    for (let i = 0; i < verdicts[node]; i++) kept[to++] = objects[starts[node] + i]
  }
  return kept
}
