import type { Slot } from '../region/tree'
import type { SlotTree } from '../traversal/tree-cursor'
import { InkMixer, type Ink } from './blend'
import type { NodeWindow } from './node-window'

/** The opaque ink of the leaves with a number and a level, or 0 to leave them clear. Each kind of tree has its own. */
export type LeafInk = (leaf: number, level: number) => Ink

/** Along one axis of a pixel. More than two are taken only where the projection squeezes blocks thin. */
const MAX_SAMPLES = 8

/** The least opacity of a pixel that holds something too small to draw. */
const FAINTEST_DETAIL = 0.3

/** Finds the ink of a pixel that more than one leaf may share. */
export class PixelSampler {
  private readonly mixer = new InkMixer()
  /** Column and row of each sample, in cells from the pixel's centre. */
  private readonly offsets = new Float64Array(2 * MAX_SAMPLES * MAX_SAMPLES)
  private sampleCount = 0
  private stopLevel = 0
  /** Whether the whole grid could slip between two samples. */
  private gridIsSpeck = false

  constructor(
    private readonly tree: SlotTree,
    private readonly nodes: NodeWindow,
    private readonly leafInk: LeafInk,
  ) {}

  /**
   * Takes the cells moved by a step of one pixel across and down. Returns the level whose nodes are from a half to one
   * pixel wide, and lays out enough samples to meet each such node.
   */
  setScale(colAcross: number, rowAcross: number, colDown: number, rowDown: number): number {
    const { depth } = this.tree.grid
    // Shrunk by a hair, so that rounding cannot tip a grid that is aligned with the pixels to the next level.
    const across = 0.999 * Math.sqrt(colAcross * colAcross + rowAcross * rowAcross)
    const down = 0.999 * Math.sqrt(colDown * colDown + rowDown * rowDown)
    const spacing = Math.max(Math.min(across, down) / 2, Math.max(across, down) / MAX_SAMPLES, 1)
    this.stopLevel = Math.min(Math.ceil(Math.log2(spacing)), depth) | 0
    this.gridIsSpeck = spacing > 1 << depth

    const samplesAcross = samplesAlong(across, this.stopLevel)
    const samplesDown = samplesAlong(down, this.stopLevel)
    this.sampleCount = samplesAcross * samplesDown
    for (let j = 0, at = 0; j < samplesDown; j++) {
      const t = (j + 0.5) / samplesDown - 0.5
      for (let i = 0; i < samplesAcross; i++) {
        const s = (i + 0.5) / samplesAcross - 0.5
        this.offsets[at++] = s * colAcross + t * colDown
        this.offsets[at++] = s * rowAcross + t * rowDown
      }
    }
    return this.stopLevel
  }

  /** The ink of the pixel whose centre is at a column and row. */
  inkAt(col: number, row: number): Ink {
    const { tree, nodes, mixer, offsets, sampleCount, stopLevel, gridIsSpeck } = this
    const { depth } = tree.grid
    let node = 0
    let nodeSamples = 0
    for (let at = 0; at < 2 * sampleCount; at += 2) {
      // Adding 1 before truncating keeps what is just off the grid negative, and is cheaper than Math.floor.
      const sampleCol = gridIsSpeck ? 0 : ((col + 1 + offsets[at]) | 0) - 1
      const sampleRow = gridIsSpeck ? 0 : ((row + 1 + offsets[at + 1]) | 0) - 1
      // Off the grid on any side, a coordinate has a bit above the depth.
      if ((sampleCol | sampleRow) >> depth !== 0) continue
      const slot = nodes.locate(sampleCol, sampleRow)
      if (slot < 0) mixer.add(this.leafInk(~slot, nodes.level), 2)
      else if (nodeSamples++ === 0) node = slot
    }
    if (nodeSamples === 0) return mixer.take(2 * sampleCount, 0)
    // One node speaks for all in the pixel, since each look into the depths of a large tree misses the cache.
    this.mixNode(node, stopLevel, nodeSamples)
    return mixer.take(2 * sampleCount, FAINTEST_DETAIL)
  }

  /**
   * A node smaller than a pixel shows two unlike leaves from its depths in equal parts. That is right on average along
   * the border of an area, so areas keep their size, and it keeps a feature in sight however thin it is.
   */
  private mixNode(node: Slot, level: number, weight: number): void {
    const { children } = this.tree
    for (;;) {
      level--
      const nw = children[4 * node]
      const ne = children[4 * node + 1]
      const sw = children[4 * node + 2]
      const se = children[4 * node + 3]
      // The highest slot is an inner node if any is, and the one stored nearest to its parent.
      node = larger(larger(nw, ne), larger(sw, se))
      if (node >= 0) continue
      this.mixer.add(this.leafInk(~node, level), weight)
      this.mixer.add(this.leafInk(~Math.min(nw, ne, sw, se), level), weight)
      return
    }
  }
}

function samplesAlong(cells: number, level: number): number {
  return Math.min(Math.max(Math.ceil(cells / (1 << level)), 2), MAX_SAMPLES) | 0
}

/** Math.max without a branch, which the processor could not predict here. Slots differ by less than 2^31. */
function larger(a: Slot, b: Slot): Slot {
  const difference = (a - b) | 0
  return (a - (difference & (difference >> 31))) | 0
}
