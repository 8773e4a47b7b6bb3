import { METHOD_NAMES } from '../../edge-trees/edge-tree'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { rasterize } from '../../rasterize/rasterize'
import type { VectorLayer } from '../../vector/layer'
import { CONVERT_PARAMETERS } from '../convert-parameters'
import { checkSettings, flagOf, type Settings } from '../parameter'
import { prepareConversion } from '../prepare-conversion'
import { buildEdgeTree, prepareDecomposition } from './prepare-decomposition'
import { checkField, type Quadtree } from './quadtree'
import { DEFAULT_QUERY_DEPTH, type TAG_PARAMETERS } from './query'

export type SourceSettings = Partial<Omit<Settings<typeof TAG_PARAMETERS>, 'pointsCrs'>>

/** The tree to ask for classes: a stored one as it is, or one built from polygons, which is exact unless told otherwise. */
export async function treeToAsk(input: VectorLayer | Quadtree, settings: SourceSettings, job: Job): Promise<Quadtree> {
  if (input.kind !== 'vector') return checkStored(input, settings)
  const { name, geometry, bounds } = input
  const { method = 'lee-woo', field, depth, where, features } = settings
  if (!bounds) throw new DataError(`${name} is empty: it has no polygons to take values from.`)
  if (geometry.type !== 'polygon') {
    throw new DataError(`${name} holds ${geometry.type}s, which cover no area. Choose polygons or a quadtree.`)
  }
  if (method === 'lee-woo') {
    if (depth !== undefined) job.warn('Lee–Woo is exact at any depth. The depth applies only to the region method.')
    return buildEdgeTree(
      await prepareDecomposition(input, { field, depth: 0, where, features }, job, method),
      method,
      job,
    )
  }
  const asConvert = checkSettings(CONVERT_PARAMETERS, { field, depth: depth ?? DEFAULT_QUERY_DEPTH, where, features })
  const conversion = await prepareConversion(input, asConvert, undefined, job)
  const { legend, root, children } = await rasterize(conversion, job)
  return { kind: 'region', name, grid: conversion.grid, field: conversion.field, legend, root, children }
}

function checkStored(tree: Quadtree, { field, ...settings }: SourceSettings): Quadtree {
  checkField(tree, field)
  const inEffect: Record<string, unknown> = {
    method: tree.kind === 'region' ? 'region' : tree.method,
    depth: tree.grid.depth,
  }
  const changed = (['method', 'depth', 'where', 'features'] as const).find(
    (key) => settings[key] !== undefined && settings[key] !== inEffect[key],
  )
  if (!changed) return tree
  const kind = tree.kind === 'region' ? 'region' : METHOD_NAMES[tree.method]
  throw new UsageError(
    `${tree.name} is already a quadtree (${kind}, depth ${tree.grid.depth}), so ${flagOf(changed)} ${settings[changed]} ` +
      'does not apply. Leave it out, or use the source layer.',
  )
}
