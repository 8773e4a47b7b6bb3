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
  heapStart(): number
  start(first: number, second: number, table: number): void
  overlay(a: Slot, b: Slot, firstClasses: number, firstStop: number, secondStop: number): Slot
  nodesAddress(): number
  nodeCount(): number
  tally(a: Slot, b: Slot, stride: number, side: number, mean: number, east: number, south: number): void
}

export interface PairKernel {
  run: Exports
  /** Where the rule's table starts in the kernel's memory. It is all zeros at first. */
  tableAddress: number
}

/** An instance that holds both trees. Null if they are too large. */
export function loadPairKernel(layers: readonly RegionTree[], tableBytes: number): PairKernel | null {
  const [first, second] = layers.map(({ children }) => children)
  if (first.byteLength + second.byteLength + tableBytes > MOST_BYTES) return null
  const run = instantiate<Exports>(base64)
  const firstAddress = run.heapStart()
  const secondAddress = firstAddress + first.byteLength
  const tableAddress = secondAddress + second.byteLength
  run.memory.grow(Math.ceil((tableAddress + tableBytes - firstAddress) / PAGE_BYTES) + 1)
  new Int32Array(run.memory.buffer, firstAddress).set(first)
  new Int32Array(run.memory.buffer, secondAddress).set(second)
  run.start(firstAddress, secondAddress, tableAddress)
  return { run, tableAddress }
}
