import { KIND_NAMES, type Dataset } from '../../datasets/dataset'
import { METHODS, type Method } from '../../edge-trees/edge-tree'
import { boundsOf, type Bounds } from '../../grid/bounds'
import { DataError } from '../../jobs/errors'
import { createJob } from '../../jobs/job'
import { COMPARE_PARAMETERS } from '../../operations/compare/compare'
import { compareMethods } from '../../operations/compare/comparison'
import { TreeBuilder } from '../../operations/compare/tree-builder'
import { checkSettings } from '../../operations/parameter'
import type { CallContext } from '../handler'
import type { DatasetId, ReplyOf, RequestOf } from '../protocol'

interface Prepared {
  layer: Dataset
  /** The settings that the builder depends on. */
  key: string
  builder: TreeBuilder
  bounds: Bounds
  warnings: readonly string[]
}

/** By the report that each led to, so that closing or replacing the report lets its trees go. */
const preparations = new WeakMap<Dataset, Prepared>()

export async function compareLive(
  { id, settings: raw, keepAs }: RequestOf<'compare'>,
  { store, job }: CallContext,
): Promise<ReplyOf<'compare'>> {
  const settings = checkSettings(COMPARE_PARAMETERS, raw)
  const { dataset: layer } = await store.get(id)
  if (layer.kind !== 'vector') {
    throw new DataError(`${layer.name} is ${KIND_NAMES[layer.kind]}. Choose a layer of polygons or lines.`)
  }
  const held = (keptId: DatasetId): Promise<Dataset | undefined> =>
    store.get(keptId).then(
      ({ dataset }) => dataset,
      () => undefined,
    )

  // The grid around lines has a margin of half a cell, so it moves with the depth.
  const gridMoves = layer.geometry.type !== 'polygon' && !settings.extent
  const key = JSON.stringify({ ...settings, accuracy: null, depth: gridMoves ? settings.depth : null })
  const earlier = await held(keepAs.report)
  let prepared = earlier && preparations.get(earlier)
  if (prepared?.layer !== layer || prepared.key !== key) {
    const builder = await TreeBuilder.prepare(layer, settings, job)
    const { graph, grid } = builder.prepared
    prepared = { layer, key, builder, bounds: boundsOf(graph.vertices) ?? grid.extent, warnings: job.warnings }
  }
  const { report, trees, output } = await compareMethods(prepared.builder, settings, job)
  preparations.set(output, prepared)

  // From here on nothing can be cancelled, so that the four always belong together.
  const put = (keptId: DatasetId, dataset: Dataset): Promise<unknown> =>
    store.change(keptId, (keep) => keep(dataset, createJob()))
  const changed: Method[] = []
  for (const method of METHODS) if ((await held(keepAs[method])) !== trees[method]) changed.push(method)
  await Promise.all([put(keepAs.report, output), ...changed.map((method) => put(keepAs[method], trees[method]))])
  return { report, changed, bounds: prepared.bounds, warnings: prepared.warnings }
}
