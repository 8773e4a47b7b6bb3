import { coveringGrid } from '../../analysis/align/covering-grid'
import type { SourcePolygons } from '../../analysis/statistics/area-bounds'
import { sameCrs } from '../../crs/crs'
import type { Bounds } from '../../grid/bounds'
import { gridAround, gridOver } from '../../grid/choose-grid'
import { cellSize, isWebMercatorGrid, MAX_DEPTH, type Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { unitSymbol } from '../../jobs/wording'
import { EMPTY_LEAF, type RegionTree } from '../../region/tree'
import type { VectorLayer } from '../../vector/layer'
import { CONVERT_PARAMETERS, DEFAULT_DEPTH } from '../convert-parameters'
import { checkSettings } from '../parameter'
import { prepareConversion } from '../prepare-conversion'
import { runConversion } from '../run-conversion'
import type { Classes, Rasterizing } from './as-trees'

const BLANK: Omit<RegionTree, 'grid'> = {
  kind: 'region',
  name: '',
  field: null,
  legend: [],
  root: EMPTY_LEAF,
  children: new Int32Array(0),
}

/** As `convert` would. */
export function rasterizeAlone(
  layer: VectorLayer,
  field: string | undefined,
  depth: number | undefined,
  job: Job,
): Promise<RegionTree> {
  return convertLayer(layer, { field, depth }, undefined, job)
}

export async function rasterizePair(
  a: Classes,
  b: Classes,
  { field, fieldB, depth }: Rasterizing,
  job: Job,
): Promise<[RegionTree, RegionTree]> {
  const tree = [a, b].find((input) => input.kind === 'region')
  const crs = tree ? tree.grid.crs : (a as VectorLayer).crs
  const placed: Classes[] = []
  for (const input of [a, b]) {
    const stays = input.kind === 'region' || !crs || sameCrs(input.crs, crs)
    placed.push(stays ? input : await (await import('../../vector/reproject')).reprojectLayer(input, crs, job))
  }
  const layers = placed.filter((input) => input.kind === 'vector')
  const bounds = boundsOf(layers)
  const fit = layers.every(({ geometry }) => geometry.type === 'polygon') ? gridOver : gridAround
  const grid = tree ? gridBeside(tree, bounds, layers[0]) : fit(bounds, { depth: depth ?? DEFAULT_DEPTH }, crs)
  const onGrid = async (input: Classes, name?: string): Promise<RegionTree> =>
    input.kind === 'region' ? input : convertLayer(input, { field: name }, grid, job)
  return [await onGrid(placed[0], field), await onGrid(placed[1], fieldB)]
}

/** The polygons that a tree was made from, in its CRS and with its field. */
export async function sourcePolygonsOf(tree: RegionTree, source: VectorLayer, job: Job): Promise<SourcePolygons> {
  const settings = checkSettings(CONVERT_PARAMETERS, { field: tree.field })
  const sources = await prepareConversion({ ...source, crs: source.crs ?? tree.grid.crs }, settings, tree.grid, job)
  const known = new Set(sources.values)
  const stranger = tree.legend.find((value) => !known.has(value))
  if (stranger === undefined) return sources
  throw new DataError(
    `${tree.name} was not rasterized from ${source.name}, which has no value ${JSON.stringify(stranger)}. ` +
      'Leave out the source polygons.',
  )
}

async function convertLayer(
  layer: VectorLayer,
  given: { field?: string; depth?: number },
  grid: Grid | undefined,
  job: Job,
): Promise<RegionTree> {
  const settings = checkSettings(CONVERT_PARAMETERS, given)
  const snap: RegionTree | undefined = grid && { ...BLANK, grid }
  const tree = (await runConversion(layer, settings, snap, job)).output as RegionTree
  if (given.depth === undefined) {
    const size = `${Number(cellSize(tree.grid).toPrecision(6))} ${unitSymbol(tree.grid.crs?.unit)}`
    const classes = tree.field === null ? 'as one class' : `by ${tree.field}`
    job.warn(`${layer.name} was rasterized ${classes} at depth ${tree.grid.depth}, with a cell size of ${size}.`)
  }
  return tree
}

function boundsOf(layers: VectorLayer[]): Bounds {
  const all = layers.map(({ name, bounds }) => {
    if (!bounds) throw new DataError(`${name} has no geometry, so there is nothing to rasterize.`)
    return bounds
  })
  const edges = (side: number): number[] => all.map((bounds) => bounds[side])
  return [Math.min(...edges(0)), Math.min(...edges(1)), Math.max(...edges(2)), Math.max(...edges(3))]
}

/** A tree's cells, on an extent that holds the whole layer. */
function gridBeside({ grid, name }: RegionTree, [west, south, east, north]: Bounds, layer: VectorLayer): Grid {
  if (isWebMercatorGrid(grid)) return grid
  const size = cellSize(grid)
  const [x, y] = [grid.extent[0], grid.extent[3]]
  // A polygon that ends on the grid's edge, give or take rounding, fits. A point on its east or south edge does not.
  const slack = layer.geometry.type === 'polygon' ? 1e-6 : -1e-6
  const [first, end] = [(cells: number) => Math.floor(cells + slack), (cells: number) => Math.ceil(cells - slack)]
  const covering = coveringGrid(grid, {
    left: first((west - x) / size),
    top: first((y - north) / size),
    right: end((east - x) / size),
    bottom: end((y - south) / size),
  })
  if (covering.depth <= MAX_DEPTH) return covering
  throw new DataError(
    `${layer.name} is too large for the cells of ${name}. Rasterize the part that matters with convert --snap.`,
  )
}
