import type { Grid } from '../grid/grid'
import { seededRandom } from '../jobs/random'
import type { RegionTree, Slot } from './tree'

/** The windows are the quadrants at this depth. */
const WINDOW_DEPTH = 9
const SIDE = 2 ** WINDOW_DEPTH
/** The share of the windows is chosen for them to hold about this many of a layer's vertices. */
const SAMPLED_VERTICES = 60_000
const LARGEST_SHARE = 1 / 64
/** Standard errors by which a forecast must be over a limit to refuse a tree, and under it to advise one. */
const [SURELY, LIKELY] = [6, 3]

/** A smaller tree is quick enough to refuse as it is built. */
export const WORTH_SAMPLING = 500_000

/** About how many leaves a tree has, and the deepest depth that would fit. */
export interface Forecast {
  leaves: number
  deepest: number
}

/**
 * Some small squares of a grid, picked at random. Where a node splits by what meets it, a tree of only what meets them
 * is the same inside them as the tree of the whole layer.
 */
export class SampleWindows {
  private readonly share: number
  private readonly picked: Uint8Array

  constructor(
    private readonly extent: Grid['extent'],
    vertices: number,
  ) {
    const share = (this.share = Math.min(SAMPLED_VERTICES / vertices, LARGEST_SHARE))
    const random = seededRandom(1)
    this.picked = new Uint8Array(SIDE * SIDE).map(() => Number(random.next() < share))
  }

  /** Whether one of them meets the box between two points. */
  meet(x0: number, y0: number, x1: number, y1: number): boolean {
    const { extent, picked } = this
    const scale = SIDE / (extent[2] - extent[0])
    const firstCol = Math.max(Math.floor((Math.min(x0, x1) - extent[0]) * scale), 0)
    const lastCol = Math.min((Math.max(x0, x1) - extent[0]) * scale, SIDE - 1)
    const lastRow = Math.min((extent[3] - Math.min(y0, y1)) * scale, SIDE - 1)
    if (firstCol > lastCol) return false
    for (let row = Math.max(Math.floor((extent[3] - Math.max(y0, y1)) * scale), 0); row <= lastRow; row++) {
      for (let col = firstCol; col <= lastCol; col++) if (picked[row * SIDE + col]) return true
    }
    return false
  }

  /**
   * From the tree of what meets the windows: null unless that of the whole layer surely has too many leaves. The error
   * is as large as the estimate where a few windows hold most of it, so a layer with one dense spot is never refused.
   */
  foresee({ root, children }: Pick<RegionTree, 'root' | 'children'>, mostLeaves: number): Forecast | null {
    const nodesByDepth: number[] = []
    const nodesUnder = (slot: Slot, depth: number): number => {
      if (slot < 0) return 0
      nodesByDepth[depth] = (nodesByDepth[depth] ?? 0) + 1
      let nodes = 1
      for (let child = 0; child < 4; child++) nodes += nodesUnder(children[4 * slot + child], depth + 1)
      return nodes
    }
    let sum = 0
    let squares = 0
    const visit = (slot: Slot, depth: number, col: number, row: number): void => {
      if (slot < 0) return
      if (depth < WINDOW_DEPTH) {
        for (let child = 0; child < 4; child++) {
          visit(children[4 * slot + child], depth + 1, 2 * col + (child & 1), 2 * row + (child >> 1))
        }
      } else if (this.picked[row * SIDE + col]) {
        const nodes = nodesUnder(slot, depth)
        sum += nodes
        squares += nodes ** 2
      }
    }
    visit(root, 0, 0, 0)

    const leavesPerNode = 3 / this.share
    const error = Math.sqrt(squares) / sum
    if (!(leavesPerNode * sum * (1 - SURELY * error) > mostLeaves)) return null
    let deepest = WINDOW_DEPTH
    let leaves = SIDE * SIDE
    while ((leaves += leavesPerNode * nodesByDepth[deepest] * (1 + LIKELY * error)) <= mostLeaves) deepest++
    return { leaves: leavesPerNode * sum, deepest }
  }
}
