import { sameCrs, WEB_MERCATOR, type Crs } from '../crs/crs'
import { depthFor, gridAround, gridOver, type Resolution } from '../grid/choose-grid'
import { cellSize, webMercatorGrid, type Block, type Grid } from '../grid/grid'
import { blockOfQuadkey } from '../grid/morton'
import { DistinctFloor } from '../jobs/distinct-floor'
import { DataError, UsageError } from '../jobs/errors'
import { countUp } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { LIMITS, overLimit } from '../jobs/limits'
import type { RasterizeRequest } from '../rasterize/plan'
import { loadColumn, type Value } from '../vector/attribute-table'
import { findField } from '../vector/find-field'
import { featureCount, type VectorLayer } from '../vector/layer'
import { DEFAULT_DEPTH, type CONVERT_PARAMETERS } from './convert-parameters'
import type { Settings } from './parameter'
import { withSubset, type Chosen } from './with-subset'

export type ConvertSettings = Settings<typeof CONVERT_PARAMETERS>

export interface Conversion extends RasterizeRequest, Chosen {
  /** The chosen features in the grid's CRS. */
  layer: VectorLayer
  field: string | null
}

/** Turns the user's settings into a grid and a layer that lies on it. `snap` is another tree's grid. */
export async function prepareConversion(
  source: VectorLayer,
  settings: ConvertSettings,
  snap: Grid | undefined,
  job: Job,
): Promise<Conversion> {
  const { field, rule, overlap } = settings
  const fieldIndex = field === undefined ? null : findField(source, field)
  const fixedGrid = chooseFixedGrid(settings, snap, job)
  const { layer, originalNumber } = await withSubset(source, settings, (chosen) =>
    bringToCrs(chosen, settings.crs, fixedGrid, job),
  )
  const { geometry, table } = layer
  const counting = overlap === 'count'
  const grid = fixedGrid ?? chooseNativeGrid(layer, settings)
  return {
    layer,
    originalNumber,
    geometry,
    grid,
    quadrant: settings.quadrant === undefined ? undefined : quadrantOf(settings.quadrant, grid),
    rule,
    overlap,
    field: counting ? 'count' : fieldIndex === null ? null : table.fields[fieldIndex].name,
    values:
      fieldIndex === null ? Array<number>(featureCount(geometry)).fill(1) : await classValues(layer, fieldIndex, job),
  }
}

function quadrantOf(digits: string, { depth }: Grid): Block {
  if (!/^[0-3]+$/.test(digits))
    throw new UsageError(`--quadrant takes digits from 0 to 3, such as 03, not "${digits}".`)
  if (digits.length > depth) throw new UsageError(`--quadrant ${digits} is smaller than a cell of depth ${depth}.`)
  return blockOfQuadkey(digits, depth)
}

async function classValues({ name, table }: VectorLayer, fieldIndex: number, job: Job): Promise<readonly Value[]> {
  const values = await loadColumn(table, fieldIndex, job)
  if (values.length <= LIMITS.classes) return values
  const check = (count: number): void => {
    if (count <= LIMITS.classes) return
    const things = `different values of ${table.fields[fieldIndex].name}`
    const remedy = 'Choose another field, or take at most that many features with --where or --features.'
    throw overLimit(name, LIMITS.classes, things, remedy)
  }
  const [floor, distinct] = [new DistinctFloor(), new Set<Value>()]
  await countUp(values.length, 'Counting values', job, (row) => floor.add(values[row]))
  check(floor.count)
  await countUp(values.length, 'Counting values', job, (row) => check(distinct.add(values[row]).size))
  return values
}

/** The grid, where it does not depend on the layer. */
function chooseFixedGrid(settings: ConvertSettings, snap: Grid | undefined, job: Job): Grid | undefined {
  if (settings.depth !== undefined && settings.cellSize !== undefined) {
    throw new UsageError('Give either a depth (--depth) or a cell size (--cell-size), not both.')
  }
  const tiled = settings.grid === 'web-mercator'
  if (tiled && snap) throw new UsageError('Choose either the web-mercator grid or a grid to snap to, not both.')
  const base = tiled ? webMercatorGrid(DEFAULT_DEPTH) : snap
  if (!base) return undefined
  if (settings.extent) {
    throw new UsageError(
      `${tiled ? 'The web-mercator grid' : 'A grid to snap to'} has its own extent. Leave out --extent.`,
    )
  }
  if (settings.cellSize === undefined) return { ...base, depth: settings.depth ?? base.depth }
  const grid = { ...base, depth: depthFor(base.extent[2] - base.extent[0], settings.cellSize) }
  const size = Number(cellSize(grid).toPrecision(6))
  if (size !== Number(settings.cellSize.toPrecision(6))) {
    job.warn(
      `This grid has no cells of size ${settings.cellSize}, so depth ${grid.depth} is used, with cells of ${size}.`,
    )
  }
  return grid
}

function chooseNativeGrid({ name, bounds, crs, geometry }: VectorLayer, settings: ConvertSettings): Grid {
  const { depth = DEFAULT_DEPTH, cellSize: size, extent } = settings
  const resolution: Resolution = size === undefined ? { depth } : { cellSize: size }
  if (extent) return gridOver(extent, resolution, crs)
  if (!bounds) throw new DataError(`${name} has no geometry, so there is nothing to rasterize.`)
  const hasArea = geometry.type === 'polygon' && (bounds[0] < bounds[2] || bounds[1] < bounds[3])
  return (hasArea ? gridOver : gridAround)(bounds, resolution, crs)
}

async function bringToCrs(
  source: VectorLayer,
  crsText: string | undefined,
  fixedGrid: Grid | undefined,
  job: Job,
): Promise<VectorLayer> {
  const given = crsText === undefined ? null : await (await import('../crs/parse')).parseCrs(crsText)
  const layer = source.crs || !given ? source : { ...source, crs: given }
  const target: Crs | null = fixedGrid ? fixedGrid.crs : (given ?? layer.crs)
  if (source.crs && given && !sameCrs(given, source.crs) && !sameCrs(given, target)) {
    throw new UsageError(
      `${source.name} is in ${source.crs.name} and the grid has its own CRS, so --crs cannot apply. ` +
        `If the layer's CRS is wrong, give the right one with --source-crs.`,
    )
  }
  if (!layer.crs && target) {
    const grid = sameCrs(target, WEB_MERCATOR) ? 'the web-mercator grid' : `a grid in ${target.name}`
    throw new DataError(`${layer.name} has no CRS, so it cannot be placed on ${grid}. Say which it is in with --crs.`)
  }
  if (!layer.crs || !target || (sameCrs(layer.crs, target) && !target.geographic)) return layer
  const { reprojectLayer, unwrapAntimeridian } = await import('../vector/reproject')
  return sameCrs(layer.crs, target) ? unwrapAntimeridian(layer, job) : reprojectLayer(layer, target, job)
}
