import { checkListable } from '../../analysis/walk/listable'
import { summarizeRegion } from '../../datasets/summary'
import { boundsOf, type Bounds } from '../../grid/bounds'
import { gridOver } from '../../grid/choose-grid'
import { cellSize, MAX_DEPTH, type Grid } from '../../grid/grid'
import { UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { transformTree, type Transform } from '../../lockstep/transform'
import type { RegionTree } from '../../region/tree'
import type { Outcome } from '../operation'
import { reportTree, type TreeReport } from '../tree-report'
import { reportSteps, type StepReport } from './step-report'

interface TransformSettings {
  shiftX: number
  shiftY: number
  rotate: number
  scale: number
  pivotX?: number
  pivotY?: number
  keepGrid: boolean
}

type Motion = Required<Omit<Transform, 'grid'>>

/** In cells. What overhangs a grid by less than this covers no cell's centre. */
const OVERHANG = 0.25

export async function runTransform(
  input: RegionTree,
  settings: TransformSettings,
  job: Job,
): Promise<Outcome<TreeReport & StepReport>> {
  await checkListable(input, job)
  const bounds = summarizeRegion(input).bounds ?? input.grid.extent
  const { shiftX, shiftY, rotate, scale, keepGrid } = settings
  const { pivotX = (bounds[0] + bounds[2]) / 2, pivotY = (bounds[1] + bounds[3]) / 2 } = settings
  const motion: Motion = { shift: [shiftX, shiftY], rotation: rotate, scale, pivot: [pivotX, pivotY] }
  const grid = keepGrid ? input.grid : gridHolding(moveBounds(bounds, motion), input.grid)
  const { tree, steps } = await transformTree(input, { ...motion, grid }, job)
  return { output: tree, report: { ...(await reportTree(tree, job)), ...reportSteps(steps, grid.depth) } }
}

function moveBounds(bounds: Bounds, { shift, rotation, scale, pivot }: Motion): Bounds {
  const cos = scale * Math.cos((rotation * Math.PI) / 180)
  const sin = scale * Math.sin((rotation * Math.PI) / 180)
  const corners = [0, 1, 2, 3].flatMap((corner) => {
    const x = bounds[corner & 1 ? 2 : 0] - pivot[0]
    const y = bounds[corner & 2 ? 3 : 1] - pivot[1]
    return [pivot[0] + shift[0] + cos * x - sin * y, pivot[1] + shift[1] + sin * x + cos * y]
  })
  return boundsOf(Float64Array.from(corners)) ?? bounds
}

/** The same grid if it will do, or else one whose cells line up with it. */
function gridHolding([west, south, east, north]: Bounds, grid: Grid): Grid {
  const size = cellSize(grid)
  const [x, , , y] = grid.extent
  const [left, top] = [west - x, y - north].map((length) => Math.floor(length / size + OVERHANG))
  const [right, bottom] = [east - x, y - south].map((length) => Math.ceil(length / size - OVERHANG))
  if (Math.min(left, top) >= 0 && Math.max(right, bottom) <= 2 ** grid.depth) return grid
  const depth = Math.max(grid.depth, Math.ceil(Math.log2(Math.max(right - left, bottom - top, 1))))
  if (!(depth <= MAX_DEPTH)) {
    throw new UsageError(`The result would need a grid deeper than ${MAX_DEPTH}. Use a smaller scale, or --keep-grid.`)
  }
  const side = 2 ** depth
  const extent: Bounds = [x + left * size, y - (top + side) * size, x + (left + side) * size, y - top * size]
  return gridOver(extent, { depth }, grid.crs)
}
