import type { Crs } from '../../crs/crs'
import type { Method } from '../../edge-trees/edge-tree'
import { MAX_DEPTH, type Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import { LIMITS, overLimit } from '../../jobs/limits'
import type { Value } from '../../vector/attribute-table'
import { damaged } from './container'

export interface LqtHeader {
  kind: 'region' | 'edge-tree'
  grid: Grid
  field: string | null
  legend: Value[]
  /** Inner nodes. */
  nodes: number
  /** Edge trees only. */
  method?: Method
  edgesExamined?: number
}

export function encodeHeader({ kind, grid, field, legend, nodes, method, edgesExamined }: LqtHeader): Uint8Array {
  // Keys are spelled out so that their order, and with it the file's bytes, never depends on how a grid was made.
  const crs = grid.crs && {
    name: grid.crs.name,
    definition: grid.crs.definition,
    epsg: grid.crs.epsg,
    geographic: grid.crs.geographic,
    unit: grid.crs.unit,
    metresPerUnit: grid.crs.metresPerUnit,
  }
  const header = {
    kind,
    grid: { extent: grid.extent, depth: grid.depth, crs },
    field,
    legend,
    nodes,
    method,
    edgesExamined,
  }
  return new TextEncoder().encode(JSON.stringify(header))
}

export function decodeHeader(bytes: Uint8Array | undefined, fileName: string): LqtHeader {
  let header: LqtHeader
  try {
    header = Object(JSON.parse(new TextDecoder().decode(bytes))) as LqtHeader
  } catch {
    throw damaged(fileName, 'its header is missing or is not JSON')
  }
  const { kind, grid, field, legend, nodes } = header
  if (kind !== 'region' && kind !== 'edge-tree') {
    throw new DataError(`${fileName} holds a kind of tree that this Quadrille does not know. Update Quadrille.`)
  }
  if (!isGrid(grid)) throw damaged(fileName, 'its grid is not valid')
  if (!Array.isArray(legend) || !legend.every(isValue) || (field !== null && typeof field !== 'string')) {
    throw damaged(fileName, 'its legend is not valid')
  }
  if (!Number.isInteger(nodes) || nodes < 0) throw damaged(fileName, 'its node count is not valid')
  if (kind === 'edge-tree' && !Number.isInteger(header.edgesExamined))
    throw damaged(fileName, 'its header is not valid')
  if (3 * nodes > LIMITS.blocks)
    throw overLimit(fileName, LIMITS.blocks, 'blocks', 'Convert its source at a smaller depth.')
  if (legend.length > LIMITS.classes)
    throw overLimit(fileName, LIMITS.classes, 'classes', 'Convert its source by another field.')
  return header
}

function isValue(value: unknown): boolean {
  return typeof value === 'number' ? Number.isFinite(value) : value === null || typeof value !== 'object'
}

function isGrid(grid: Grid | undefined): boolean {
  if (!grid) return false
  const { extent, depth, crs } = grid
  return (
    Number.isInteger(depth) &&
    depth >= 0 &&
    depth <= MAX_DEPTH &&
    Array.isArray(extent) &&
    extent.length === 4 &&
    extent.every(Number.isFinite) &&
    extent[0] < extent[2] &&
    extent[1] < extent[3] &&
    (crs === null || isCrs(crs))
  )
}

function isCrs(crs: Crs | undefined): boolean {
  return (
    !!crs &&
    [crs.name, crs.definition, crs.unit].every((text) => typeof text === 'string') &&
    (crs.epsg === null || Number.isInteger(crs.epsg)) &&
    typeof crs.geographic === 'boolean' &&
    Number.isFinite(crs.metresPerUnit) &&
    crs.metresPerUnit > 0
  )
}
