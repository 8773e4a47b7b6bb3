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

/** The merging pass: from the lowest level up, four equal leaves become one. No leaf may keep objects. */
export function foldMerging(steps: readonly Step[]): Folded {
  const store = new NodeStore(innerCount(steps))
  let below: Int32Array = new Int32Array(0)
  for (const { verdicts } of [...steps].reverse()) below = mergeLevel(verdicts, below, store)
  return { root: below[0], children: store.nodes() }
}

function mergeLevel(verdicts: Int32Array, below: Int32Array, store: NodeStore): Int32Array {
  const slots = verdicts.slice()
  for (let node = 0, child = 0; child < below.length; node++) {
    if (slots[node] === SPLIT) slots[node] = store.join(below[child++], below[child++], below[child++], below[child++])
  }
  return slots
}

/**
 * Merges nothing, so each level's slots are the children of the level above. Keeping leaf i gets the slot `slotOf(i)`,
 * or else `~(i + 1)`.
 */
export function foldKeeping(steps: readonly Step[], slotOf?: (leaf: number) => Slot): FoldedWithObjects {
  const kept = concatenate(steps.map((step) => step.kept))
  // The root's own slot comes last.
  const slots = new Int32Array(4 * innerCount(steps) + 1)
  const keptStarts = new Int32Array(kept.length + 2)
  let end = slots.length
  let leafCount = 0
  steps.forEach(({ verdicts }, index) => {
    end -= verdicts.length
    const firstInner = (end - (steps[index + 1]?.verdicts.length ?? 0)) / 4
    leafCount = numberLevel(verdicts, slots.subarray(end), firstInner, keptStarts, leafCount)
    if (!slotOf) return
    for (let node = 0; node < verdicts.length; node++) {
      if (verdicts[node] > 0) slots[end + node] = slotOf(~slots[end + node] - 1)
    }
  })
  const root = slots[slots.length - 1]
  return { root, children: slots.subarray(0, -1), keptStarts: keptStarts.subarray(0, leafCount + 1), kept }
}

/** The three kinds of verdict come in no order that a processor could predict, so masks pick among them. */
function numberLevel(verdicts: Int32Array, slots: Int32Array, inner: number, starts: Int32Array, leaf: number): number {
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
  return leaf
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
