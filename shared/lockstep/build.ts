import type { Job } from '../jobs/job'
import { Lanes, LANES_PER_CHECKPOINT, SPLIT, type Verdict } from './lanes'
import { checkWidth, foreseeWidth, type Remedy } from './level-width'

/** Decides a node, and sets the `quadrants` of its lanes if it splits and no `Route` will. It must not split at level 0. */
export type Rule = (lanes: Lanes, node: number) => Verdict

/** Sets the `quadrants` of a run of the lanes of the node that was just split. The runs come in order, and cover it. */
export type Route = (lanes: Lanes, node: number, start: number, end: number) => void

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
  /** Lets a node of very many lanes be left for a checkpoint. */
  route?: Route
  /** Set for a rule that splits along borders down to single cells, whose size can be foreseen. */
  followsBorders?: boolean
  remedy?: Remedy
}

/** Applies a rule to every node of a level, then goes down a level: at most `depth + 1` steps, whatever the objects. */
export async function runSteps(build: Build, job: Job): Promise<Step[]> {
  const { stage, depth, objectCount, followsBorders, remedy } = build
  const widths: number[] = []
  const steps: Step[] = []
  let lanes = new Lanes().seed(depth, objectCount)
  let next = new Lanes()
  while (lanes.nodeCount > 0) {
    const live = lanes.laneCount
    widths.push(lanes.nodeCount)
    if (followsBorders) foreseeWidth(widths, depth, objectCount, remedy)
    checkWidth(widths, live - objectCount, depth, remedy)
    const round: Round = { node: 0, lane: -1, splits: 0, kept: 0 }
    const checkpoint = (): Promise<void> =>
      job.checkpoint(stage, (steps.length + round.node / lanes.nodeCount) / (depth + 1))
    while (round.node < lanes.nodeCount) {
      await checkpoint()
      decideSome(lanes, round, build)
    }
    const kept = await keptObjects(lanes, round.kept, checkpoint)
    const clones = await lanes.descend(next, round.splits, checkpoint)
    steps.push({ verdicts: lanes.verdicts, kept, lanes: live, clones })
    ;[lanes, next] = [next, lanes]
  }
  return steps
}

/** How far the deciding of a level has come. */
interface Round {
  node: number
  /** The next lane to route, or -1 if the node is yet to be decided. */
  lane: number
  splits: number
  kept: number
}

function decideSome(lanes: Lanes, round: Round, { rule, route }: Build): void {
  let { node, lane } = round
  for (let work = 0; node < lanes.nodeCount && work < LANES_PER_CHECKPOINT; work++) {
    if (lane < 0) {
      work += lanes.ends[node] - lanes.starts[node]
      const verdict = rule(lanes, node)
      lanes.verdicts[node] = verdict
      if (verdict !== SPLIT) {
        round.kept += Math.max(verdict, 0)
        node++
        continue
      }
      round.splits++
      lane = lanes.starts[node]
    } else work += LANES_PER_CHECKPOINT
    const end = Math.min(lanes.ends[node], lane + LANES_PER_CHECKPOINT)
    route?.(lanes, node, lane, end)
    lanes.countClones(lane, end)
    lane = end < lanes.ends[node] ? end : -1
    if (lane < 0) node++
  }
  round.node = node
  round.lane = lane
}

async function keptObjects(lanes: Lanes, count: number, checkpoint: () => Promise<void>): Promise<Int32Array> {
  const { verdicts, starts, objects } = lanes
  const kept = new Int32Array(count)
  let node = 0
  let to = 0
  const keepSome = (): void => {
    for (const stop = node + LANES_PER_CHECKPOINT; to < count && node < stop; node++) {
      for (let i = 0; i < verdicts[node]; i++) kept[to++] = objects[starts[node] + i]
    }
  }
  for (; to < count; keepSome()) await checkpoint()
  return kept
}
