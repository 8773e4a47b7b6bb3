import { coordinateTolerance, type Grid, cellSize } from '../grid/grid'
import { RadixSorter } from '../grid/radix-sorter'
import { featureCount, type Geometry } from '../vector/layer'
import { cancelDoubledEdges } from './cancel-doubled-edges'
import type { CellWindow } from './cell-window'
import type { Coverage } from './rules'

/** The edges that matter to a grid, in its own coordinates: a cell is 1 wide, and y grows down from the top left. */
export interface PlacedEdges {
  depth: number
  window: CellWindow
  coverage: Coverage
  /** In cells. Positions closer than this cannot be told apart in the source's coordinates. */
  tolerance: number
  /** Interleaved x, y. */
  vertices: Float64Array
  /** An edge joins vertex v to vertex v + step: 1, or 0 for points. */
  step: number
  /** The first vertex of each edge, ordered by the edge's first row. */
  edges: Int32Array
  firstRows: Int32Array
  /** The feature of each vertex. */
  features: Int32Array
  /** Features that reach past the grid. */
  featuresOutside: number
}

export function placeEdges(source: Geometry, grid: Grid, window: CellWindow, coverage: Coverage): PlacedEdges {
  const tolerance = coordinateTolerance(grid)
  let geometry = { ...source, coordinates: toGridCoordinates(source.coordinates, grid, tolerance) }
  // An edge that is walked twice bounds no area. Crossings cancel by themselves; the cells that it passes do not.
  if (coverage === 'touched' || coverage === 'inside') geometry = cancelDoubledEdges(geometry, tolerance)

  const picker = new EdgePicker(geometry, 1 << grid.depth, window, coverage)
  let featuresOutside = 0
  for (let feature = 0; feature < featureCount(geometry); feature++) featuresOutside += +picker.pickFeature(feature)
  const { picked, step, features } = picker
  picked.sort(grid.depth)
  return {
    depth: grid.depth,
    window,
    coverage,
    tolerance,
    vertices: geometry.coordinates,
    step,
    edges: picked.items.subarray(0, picked.count),
    firstRows: picked.keys.subarray(0, picked.count),
    features,
    featuresOutside,
  }
}

/** A coordinate within rounding error of a cell's side or centre is put exactly on it, as its author meant. */
function toGridCoordinates(coordinates: Float64Array, grid: Grid, tolerance: number): Float64Array {
  const placed = new Float64Array(coordinates.length)
  const size = cellSize(grid)
  const west = grid.extent[0]
  const north = grid.extent[3]
  for (let i = 0; i < coordinates.length; i += 2) {
    placed[i] = snap((coordinates[i] - west) / size, tolerance)
    placed[i + 1] = snap((north - coordinates[i + 1]) / size, tolerance)
  }
  return placed
}

function snap(position: number, tolerance: number): number {
  const nearest = Math.floor(2 * position + 0.5) / 2
  return Math.abs(position - nearest) <= tolerance ? nearest : position
}

class EdgePicker {
  /** First vertices, keyed by first row. */
  readonly picked = new RadixSorter()
  readonly features: Int32Array
  readonly step: number

  constructor(
    private readonly geometry: Geometry,
    private readonly side: number,
    private readonly window: CellWindow,
    private readonly coverage: Coverage,
  ) {
    this.features = new Int32Array(geometry.coordinates.length / 2)
    this.step = geometry.type === 'point' ? 0 : 1
    this.picked.reserve(this.features.length)
  }

  /** True if the feature reaches past the grid. */
  pickFeature(feature: number): boolean {
    const { partStarts, featureStarts } = this.geometry
    let outside = false
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      outside = this.pickPart(partStarts[part], partStarts[part + 1]) || outside
    }
    this.features.fill(feature, partStarts[featureStarts[feature]], partStarts[featureStarts[feature + 1]])
    return outside
  }

  private pickPart(start: number, end: number): boolean {
    const { picked, side, step } = this
    const { coordinates, type } = this.geometry
    const { keys, items } = picked
    const { left: firstCol, top: firstRow, right: endCol, bottom: endRow } = this.window
    const centresOnly = this.coverage === 'center'
    const bounded = type === 'polygon'
    let count = picked.count
    let eastmost = -Infinity
    let outside = false
    for (let vertex = start; vertex < end - step; vertex++) {
      const x0 = coordinates[2 * vertex]
      const y0 = coordinates[2 * vertex + 1]
      const x1 = coordinates[2 * (vertex + step)]
      const y1 = coordinates[2 * (vertex + step) + 1]
      const top = y0 < y1 ? y0 : y1
      const bottom = y0 < y1 ? y1 : y0
      const left = x0 < x1 ? x0 : x1
      const right = x0 < x1 ? x1 : x0
      if (right > eastmost) eastmost = right
      if (left < firstCol || top < firstRow || right >= endCol || bottom >= endRow) {
        // A ring may lie along the grid's east or south side; a point there is in no cell.
        const reach = Math.max(right, bottom)
        outside ||= left < 0 || top < 0 || (bounded ? reach > side : reach >= side)
        // A ring's edges west of the window stay, since they decide where each row starts inside.
        if (bottom < firstRow || top >= endRow || left >= endCol || (right < firstCol && !bounded)) continue
      }
      keys[count] = top > firstRow ? top | 0 : firstRow
      items[count] = vertex
      // Most edges of a detailed layer on a coarse grid pass no row's centre.
      count += +(!centresOnly || Math.ceil(top - 0.5) !== Math.ceil(bottom - 0.5))
    }
    // A whole ring west of the window crosses each row an even number of times. Loose edges come without their ring.
    const closed = end - start > 2
    if (eastmost >= firstCol || !closed) picked.count = count
    return outside
  }
}
