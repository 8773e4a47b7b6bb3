import type { Job } from '../jobs/job'
import { NODES_PER_STEP, STACK_SIZE, type Nodes } from './pack-nodes'
import { EMPTY_LEAF, type Slot } from './tree'

// The codes of assembly/pack-node.ts, which says how a node is packed.
const NEWER_CLASS = 1
const OLDER_CLASS = 2
const SPELLED_CLASS = 3
const NO_CLASS = 0x7fffffff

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

export async function unpackNodes(coded: CodedTree, stage: string, job: Job): Promise<Nodes> {
  // Each node takes a byte, so a header that lies about the count cannot make us allocate much.
  if (coded.nodes > coded.bytes.length) throw coded.fault('it holds fewer nodes than its header says')
  const decoder = new NodeDecoder(coded)
  const root = decoder.start()
  while (decoder.step()) await job.checkpoint(stage, decoder.offset / coded.bytes.length)
  if (decoder.unnumbered !== 0 || decoder.offset !== coded.bytes.length) {
    throw coded.fault('its nodes do not match the count in its header')
  }
  return { root, children: decoder.children }
}

class NodeDecoder {
  readonly children: Int32Array
  offset = 0
  /** Nodes are numbered downwards as they are met, which puts each after its children. */
  unnumbered: number
  private readonly stack = new Int32Array(STACK_SIZE)
  private readonly levels = new Uint8Array(STACK_SIZE)
  private height = 0
  /** The leaf that each code stands for, and 0 for an inner node. */
  private readonly leaves = Int32Array.of(0, EMPTY_LEAF, NO_CLASS, 0)
  /** The same by quadrant, after `readLeaves`. */
  private readonly spelled = new Int32Array(4)

  constructor(private readonly coded: CodedTree) {
    this.children = new Int32Array(4 * coded.nodes)
    this.unnumbered = coded.nodes
  }

  start(): Slot {
    if (this.unnumbered === 0) return this.readLeaf()
    this.levels[0] = this.coded.depth
    return (this.stack[this.height++] = --this.unnumbered)
  }

  /** Decodes a batch of nodes. True while more remain. */
  step(): boolean {
    const { children, stack, levels, leaves, coded } = this
    const { bytes, maximal } = coded
    let height = this.height | 0
    let next = this.unnumbered | 0
    for (let budget = NODES_PER_STEP; height > 0 && budget > 0; budget--) {
      const first = stack[--height] << 2
      const level = levels[height] - 1
      if (level < 0) throw coded.fault('its tree is deeper than its grid')
      if (this.offset >= bytes.length) throw coded.fault('its tree ends early')
      const codes = bytes[this.offset++]
      // Codes are close to random, so they pick by table and by mask. A mask is -1 for an inner child, or else 0.
      const innerNw = ((codes & 3) - 1) >> 31
      const innerNe = ((codes & 12) - 1) >> 31
      const innerSw = ((codes & 48) - 1) >> 31
      const innerSe = ((codes & 192) - 1) >> 31
      const spells = (codes & (codes >> 1) & 0b01010101) !== 0
      if (spells) this.readLeaves(codes)
      const picks = spells ? this.spelled : leaves
      const places = spells ? 0b11100100 : codes
      const nw = picks[places & 3] | ((next += innerNw) & innerNw)
      const ne = picks[(places >> 2) & 3] | ((next += innerNe) & innerNe)
      const sw = picks[(places >> 4) & 3] | ((next += innerSw) & innerSw)
      const se = picks[places >> 6] | ((next += innerSe) & innerSe)
      if (next < 0 || nw === NO_CLASS || ne === NO_CLASS || sw === NO_CLASS || se === NO_CLASS) {
        throw coded.fault('its nodes do not form a tree')
      }
      if (((nw ^ ne) | (nw ^ sw) | (nw ^ se)) === 0 && maximal) throw coded.fault('its blocks are not maximal')
      children[first] = nw
      children[first + 1] = ne
      children[first + 2] = sw
      children[first + 3] = se
      stack[height] = se
      levels[height] = level
      stack[(height -= innerSe)] = sw
      levels[height] = level
      stack[(height -= innerSw)] = ne
      levels[height] = level
      stack[(height -= innerNe)] = nw
      levels[height] = level
      height -= innerNw
    }
    this.height = height
    this.unnumbered = next
    return height > 0
  }

  /** For a node that spells out a class, which changes what the codes after it mean. */
  private readLeaves(codes: number): void {
    const { leaves, spelled } = this
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const code = (codes >> (2 * quadrant)) & 3
      if (code === SPELLED_CLASS) {
        leaves[OLDER_CLASS] = leaves[NEWER_CLASS]
        leaves[NEWER_CLASS] = this.readLeaf()
      }
      spelled[quadrant] = leaves[code === SPELLED_CLASS ? NEWER_CLASS : code]
    }
  }

  private readLeaf(): Slot {
    const { bytes, classes } = this.coded
    let value = 0
    for (let scale = 1; this.offset < bytes.length && scale <= 2 ** 28; scale *= 128) {
      const byte = bytes[this.offset++]
      value += (byte & 127) * scale
      if (value > classes) break
      if (byte < 128) return ~value
    }
    throw this.coded.fault('a block has a class that is not in the legend')
  }
}
