import type { Job } from './job'

/** Steps between checkpoints, for steps of up to a few microseconds. */
export const STEPS_AT_ONCE = 4096
/** The same for the bytes or numbers of a buffer, which take nanoseconds each. */
export const ITEMS_AT_ONCE = 1 << 19

/** Does the steps from 0 up to `count` in runs of `size`, with a checkpoint before each run. */
export async function inRuns(
  count: number,
  stage: string,
  job: Job,
  run: (start: number, end: number) => void,
  size = STEPS_AT_ONCE,
): Promise<void> {
  for (let start = 0; start < count; start += size) {
    await job.checkpoint(stage, start / count)
    run(start, Math.min(count, start + size))
  }
}

/** A loop from 0 up to `count` that keeps reaching checkpoints. */
export function countUp(
  count: number,
  stage: string,
  job: Job,
  step: (index: number) => void,
  size = STEPS_AT_ONCE,
): Promise<void> {
  const run = (start: number, end: number): void => {
    for (let index = start; index < end; index++) step(index)
  }
  return inRuns(count, stage, job, run, size)
}

/** A stable sort that keeps reaching checkpoints: runs are sorted whole, and then merged. It may reorder `items`. */
export async function sortInRuns<Item>(
  items: Item[],
  compare: (a: Item, b: Item) => number,
  stage: string,
  job: Job,
): Promise<Item[]> {
  const { length } = items
  let [source, target] = [items, Array<Item>(length)]
  await inRuns(length, stage, job, (start, end) =>
    items
      .slice(start, end)
      .sort(compare)
      .forEach((item, index) => (items[start + index] = item)),
  )
  for (let width = STEPS_AT_ONCE; width < length; width *= 2, [source, target] = [target, source]) {
    let [left, middle, right, last] = [0, 0, 0, 0]
    await inRuns(length, stage, job, (start, end) => {
      if (start === last) {
        left = start
        middle = right = Math.min(start + width, length)
        last = Math.min(middle + width, length)
      }
      for (let at = start; at < end; at++) {
        const takesLeft = right === last || (left < middle && compare(source[left], source[right]) <= 0)
        target[at] = source[takesLeft ? left++ : right++]
      }
    })
  }
  return source
}

/** Fills `target` from the start of `source`, and returns it. New memory can take milliseconds a megabyte to touch. */
export async function copyStart<Numbers extends Int32Array | Float64Array>(
  source: Numbers,
  target: Numbers,
  stage: string,
  job: Job,
): Promise<Numbers> {
  for (let at = 0; at < target.length; at += ITEMS_AT_ONCE) {
    await job.checkpoint(stage, 1)
    target.set(source.subarray(at, Math.min(at + ITEMS_AT_ONCE, target.length)), at)
  }
  return target
}

const WAIT_MS = 50

/** Waits for work on another thread, and meanwhile keeps reaching checkpoints. A cancel leaves the work to end unheard. */
export async function waitFor<Result>(work: Promise<Result>, stage: string, job: Job): Promise<Result> {
  const ended = work.then(
    () => true,
    () => true,
  )
  for (;;) {
    let timer: ReturnType<typeof setTimeout> | undefined
    const isOver = await Promise.race([
      ended,
      new Promise<false>((resolve) => (timer = setTimeout(() => resolve(false), WAIT_MS))),
    ])
    clearTimeout(timer)
    if (isOver) return work
    await job.checkpoint(stage, 0)
  }
}
