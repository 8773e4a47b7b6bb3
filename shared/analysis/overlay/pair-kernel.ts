import { copyStart } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { instantiate } from '../../jobs/kernel'
import type { RegionTree, Slot } from '../../region/tree'
import base64 from '../kernels.wasm.js'

/** The highest level of a block that the kernel goes through in one call. Its queues then fit the processor's cache. */
export const BATCH_LEVEL = 8

/** The kernel works on copies of the trees. Past this size, the memory matters more than the time. */
const MOST_BYTES = 2 ** 30
const PAGE_BYTES = 65536

/** See assembly/index.ts. */
interface Exports {
  memory: WebAssembly.Memory
  start(first: number, second: number): void
  overlay(table: number, a: Slot, b: Slot, firstClasses: number, firstStop: number, secondStop: number): Slot
  nodesAddress(): number
  nodeCount(): number
  tally(table: number, a: Slot, b: Slot, stride: number, side: number, mean: number, east: number, south: number): void
}

export interface PairKernel {
  run: Exports
  /** Where the rule's table starts in the kernel's memory. It is all zeros at first. */
  tableAddress: number
}

interface Loaded {
  run: Exports
  first: Int32Array
  second: Int32Array
}

/** Copying the trees takes longer than going down them, and a recipe often asks again about the same two. */
const lastLoaded = new WeakMap<Job, Loaded>()

/** An instance that holds both trees, and a new table. Null if they are too large. */
export async function loadPairKernel(
  layers: readonly RegionTree[],
  tableBytes: number,
  job: Job,
): Promise<PairKernel | null> {
  const [first, second] = layers.map(({ children }) => children)
  if (first.byteLength + second.byteLength + tableBytes > MOST_BYTES) return null
  const last = lastLoaded.get(job)
  const fits = last?.first === first && last.second === second && last.run.memory.buffer.byteLength < MOST_BYTES
  const loaded = fits ? last : { run: await instanceWith(first, second, job), first, second }
  lastLoaded.set(job, loaded)
  return { run: loaded.run, tableAddress: addMemory(loaded.run, tableBytes) }
}

async function instanceWith(first: Int32Array, second: Int32Array, job: Job): Promise<Exports> {
  const run = instantiate<Exports>(base64)
  const [firstAddress, secondAddress] = [first, second].map(({ byteLength }) => addMemory(run, byteLength))
  await copyStart(first, new Int32Array(run.memory.buffer, firstAddress, first.length), 'Loading', job)
  await copyStart(second, new Int32Array(run.memory.buffer, secondAddress, second.length), 'Loading', job)
  run.start(firstAddress, secondAddress)
  return run
}

/** The address of that many new bytes. There is always a page, since a tree of one leaf is read all the same. */
function addMemory({ memory }: Exports, bytes: number): number {
  return PAGE_BYTES * memory.grow(Math.floor(bytes / PAGE_BYTES) + 1)
}
