import { decompose } from '../../edge-trees/decompose'
import { buildEdgeGraph, edgeCount, type EdgeGraph } from '../../edge-trees/edge-graph'
import type { EdgeTree, Method } from '../../edge-trees/edge-tree'
import { foreseeLeaves } from '../../edge-trees/foresee-leaves'
import { mostLeaves, tooManyLeaves } from '../../edge-trees/size-limit'
import type { Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { classify } from '../../rasterize/classify'
import { foreseeAlongEdges } from '../../rasterize/refuse-early'
import type { Value } from '../../vector/attribute-table'
import { featureCount, type VectorLayer } from '../../vector/layer'
import { CONVERT_PARAMETERS } from '../convert-parameters'
import { checkSettings, type Settings } from '../parameter'
import { prepareConversion } from '../prepare-conversion'
import type { DECOMPOSITION_PARAMETERS } from './decompose'

export type DecompositionSettings = Partial<Settings<typeof DECOMPOSITION_PARAMETERS>>

/** What the three methods share, so that comparing them prepares it once. */
export interface PreparedDecomposition {
  name: string
  graph: EdgeGraph
  /** The grid that `convert` would choose. */
  grid: Grid
  field: string | null
  legend: Value[]
}

/** Given the method, it may refuse a tree that is far too large before the edges are listed. */
export async function prepareDecomposition(
  source: VectorLayer,
  { field, depth, extent, where, features }: DecompositionSettings,
  job: Job,
  method?: Method,
): Promise<PreparedDecomposition> {
  const { name } = source
  if (featureCount(source.geometry) === 0) throw new DataError(`${name} is empty: it has no features to decompose.`)
  const noEdges = (reason: string): DataError =>
    new DataError(`${name} has no edges: ${reason}. Choose a layer of polygons or lines.`)
  if (!source.bounds) throw noEdges('none of its features has a geometry')
  if (source.geometry.type === 'point') throw noEdges('it holds only points')

  const settings = checkSettings(CONVERT_PARAMETERS, { field, depth, extent, where, features })
  const conversion = await prepareConversion(source, settings, undefined, job)
  const foreseen =
    method === 'binary' && (await foreseeAlongEdges(conversion, { limit: mostLeaves(method), growth: 3 }, job))
  if (foreseen) throw tooManyLeaves('binary', foreseen.count, conversion.grid.depth, foreseen.deepest)
  if (method && method !== 'binary') await foreseeLeaves(conversion.geometry, conversion.grid, method, job)
  const { legend, ofFeature } = await classify(conversion.values, 'last', job)
  const graph = await buildEdgeGraph(conversion.geometry, ofFeature, job)
  if (edgeCount(graph) === 0) throw noEdges('each of its shapes lies at a single point')

  const { bounds } = conversion.layer
  const [west, south, east, north] = conversion.grid.extent
  if (extent && bounds && (bounds[0] > east || bounds[1] > north || bounds[2] < west || bounds[3] < south)) {
    job.warn(`The extent holds nothing. ${name} spans ${bounds.join(', ')}: check the extent and its units.`)
  }
  return { name, graph, grid: conversion.grid, field: conversion.field, legend }
}

export async function buildEdgeTree(
  { name, graph, grid, field, legend }: PreparedDecomposition,
  method: Method,
  job: Job,
): Promise<EdgeTree> {
  return { kind: 'edge-tree', name, field, legend, ...(await decompose(graph, grid, method, job)) }
}
