import type { Job } from '../jobs/job'
import { NodeStore } from '../region/node-store'
import type { Slot } from '../region/tree'
import type { Step } from './build'
import { SPLIT } from './lanes'

export interface Folded {
  root: Slot
  children: Int32Array
}

/** Keeping leaf i, counted from the root's level down, holds the objects `kept[keptStarts[i] .. keptStarts[i + 1]]`. */
export interface FoldedWithObjects extends Folded {
  keptStarts: Int32Array
  kept: Int32Array
}

const STAGE = 'Assembling'
/** A few milliseconds of work. */
const NODES_AT_ONCE = 1 << 17

/** The merging pass: from the lowest level up, four equal leaves become one. No leaf may keep objects. */
export async function foldMerging(steps: readonly Step[], job: Job): Promise<Folded> {
  const store = new NodeStore(innerCount(steps))
  let below: Int32Array = new Int32Array(0)
  for (const [index, { verdicts }] of [...steps].reverse().entries()) {
    const slots = new Int32Array(verdicts.length)
    for (let start = 0, child = 0; start < slots.length; start += NODES_AT_ONCE) {
      await job.checkpoint(STAGE, index / steps.length)
      child = mergeSome(verdicts.subarray(start, start + NODES_AT_ONCE), slots.subarray(start), below, child, store)
    }
    below = slots
  }
  return { root: below[0], children: store.nodes() }
}

/** Takes the children from `below[child]` on, and returns where those of later nodes start. */
function mergeSome(
  verdicts: Int32Array,
  slots: Int32Array,
  below: Int32Array,
  child: number,
  store: NodeStore,
): number {
  for (let node = 0; node < verdicts.length; node++) {
    const verdict = verdicts[node]
    slots[node] =
      verdict === SPLIT ? store.join(below[child++], below[child++], below[child++], below[child++]) : verdict
  }
  return child
}

/**
 * Merges nothing, so each level's slots are the children of the level above. Keeping leaf i gets the slot `slotOf(i)`,
 * or else `~(i + 1)`.
 */
export async function foldKeeping(
  steps: readonly Step[],
  job: Job,
  slotOf?: (leaf: number) => Slot,
): Promise<FoldedWithObjects> {
  const kept = concatenate(steps.map((step) => step.kept))
  // The root's own slot comes last.
  const slots = new Int32Array(4 * innerCount(steps) + 1)
  const keptStarts = new Int32Array(kept.length + 2)
  let end = slots.length
  const next: Numbers = { inner: 0, leaf: 0 }
  for (const [index, { verdicts }] of steps.entries()) {
    end -= verdicts.length
    next.inner = (end - (steps[index + 1]?.verdicts.length ?? 0)) / 4
    for (let start = 0; start < verdicts.length; start += NODES_AT_ONCE) {
      await job.checkpoint(STAGE, index / steps.length)
      const [some, own] = [verdicts.subarray(start, start + NODES_AT_ONCE), slots.subarray(end + start)]
      numberSome(some, own, keptStarts, next)
      if (slotOf) for (let node = 0; node < some.length; node++) if (some[node] > 0) own[node] = slotOf(~own[node] - 1)
    }
  }
  const root = slots[slots.length - 1]
  return { root, children: slots.subarray(0, -1), keptStarts: keptStarts.subarray(0, next.leaf + 1), kept }
}

/** The number of the next inner node, and how many leaves have kept objects so far. */
type Numbers = Record<'inner' | 'leaf', number>

/** The three kinds of verdict come in no order that a processor could predict, so masks pick among them. */
function numberSome(verdicts: Int32Array, slots: Int32Array, starts: Int32Array, next: Numbers): void {
  let { inner, leaf } = next
  let total = starts[leaf]
  for (let node = 0; node < verdicts.length; node++) {
    const verdict = verdicts[node]
    const isFinal = verdict >> 31
    const keeps = (0 - verdict) >> 31
    const splits = ~(isFinal | keeps)
    leaf -= keeps
    starts[leaf] = total += verdict & keeps
    slots[node] = (verdict & isFinal) | (~leaf & keeps) | (inner & splits)
    inner -= splits
  }
  next.inner = inner
  next.leaf = leaf
}

function innerCount(steps: readonly Step[]): number {
  return (steps.reduce((sum, step) => sum + step.verdicts.length, 0) - 1) / 4
}

export function concatenate(parts: readonly Int32Array[]): Int32Array {
  if (parts.length === 1) return parts[0]
  const whole = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}
