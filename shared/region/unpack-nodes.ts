import type { Job } from '../jobs/job'
import type { Column, ColumnExports, ColumnKernel } from './column-kernel'
import { loadRegionKernel } from './kernel'
import type { Nodes } from './pack-nodes'

export interface CodedTree {
  bytes: Uint8Array
  nodes: number
  depth: number
  /** The highest number that a leaf may have: for a region tree, the length of the legend. */
  classes: number
  /** Whether four equal leaves must have been merged. */
  maximal: boolean
  /** Makes the error for a stream that is not a tree. */
  fault(cause: string): Error
}

type Variable = 'bytesRead' | 'root' | 'unnumbered' | 'waitingSlots' | 'window' | 'WINDOW_BYTES'

/** See assembly/unpack-tree.ts. */
interface Exports extends ColumnExports, Record<Variable, { value: number }>, Record<'links' | 'unpacked', Column> {
  startUnpacking(nodes: number, depth: number, classes: number, maximal: boolean): void
  unpackLoneLeaf(length: number): number
  unpackWindow(length: number, isLast: boolean): number
}

const WRONG_COUNT = 'its nodes do not match the count in its header'
/** By the kernel's number for each, from 1. */
const FAULTS = [
  'its tree is deeper than its grid',
  'its tree ends early',
  WRONG_COUNT,
  'a block has a class that is not in the legend',
  'its blocks are not maximal',
]

/** A kernel that no job is using. It stays small, and costs more to make than a small tree does to unpack. */
let spare: ColumnKernel<Exports> | undefined

export async function unpackNodes(coded: CodedTree, stage: string, job: Job): Promise<Nodes> {
  const kernel = spare ?? loadRegionKernel<Exports>()
  spare = undefined
  try {
    return await unpackWith(kernel, coded, stage, job)
  } finally {
    spare = kernel
  }
}

async function unpackWith(kernel: ColumnKernel<Exports>, coded: CodedTree, stage: string, job: Job): Promise<Nodes> {
  const { bytes, nodes, depth, classes, maximal } = coded
  // Each node takes a byte, so a header that lies about the count cannot make us allocate much.
  if (nodes > bytes.length) throw coded.fault('it holds fewer nodes than its header says')
  const children = new Int32Array(4 * nodes)
  const { run } = kernel
  const windowBytes = run.WINDOW_BYTES.value
  run.startUnpacking(nodes, depth, classes, maximal)
  let offset = 0
  do {
    await job.checkpoint(stage, offset / bytes.length)
    const window = bytes.subarray(offset, offset + windowBytes)
    new Uint8Array(run.memory.buffer).set(window, run.window.value)
    const before = run.unnumbered.value
    const isLast = offset + window.length === bytes.length
    const fault = nodes > 0 ? run.unpackWindow(window.length, isLast) : run.unpackLoneLeaf(window.length)
    if (fault) throw coded.fault(FAULTS[fault - 1])
    offset += run.bytesRead.value

    const count = before - run.unnumbered.value
    const { buffer, byteOffset } = kernel.view(run.unpacked, Int32Array)
    children.set(new Int32Array(buffer, byteOffset + 16 * (windowBytes - count), 4 * count), 4 * (before - count))
    const links = kernel.view(run.links, Int32Array)
    for (let i = 0; i < links.length; i += 2) children[links[i]] = links[i + 1]
  } while (run.waitingSlots.value > 0)
  if (run.unnumbered.value !== 0 || offset !== bytes.length) throw coded.fault(WRONG_COUNT)
  return { root: run.root.value, children }
}
