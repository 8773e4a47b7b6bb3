import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import type { RegionTree } from '../../region/tree'
import type { VectorLayer } from '../../vector/layer'
import { flagOf } from '../parameter'

export type Classes = RegionTree | VectorLayer

export interface Rasterizing {
  field?: string
  fieldB?: string
  depth?: number
}

export async function asTree(input: Classes, { field, depth }: Rasterizing, job: Job): Promise<RegionTree> {
  if (input.kind === 'vector') return (await import('./rasterize-inputs')).rasterizeAlone(input, field, depth, job)
  refuseChanges(input, 'field', field, depth)
  return input
}

/** Vector layers are rasterized where they lose nothing: on a grid around both, or on the cells of the other. */
export async function asTrees(
  { a, b }: { a: Classes; b: Classes },
  settings: Rasterizing,
  job: Job,
): Promise<[RegionTree, RegionTree]> {
  if (a.kind === 'region') refuseChanges(a, 'field', settings.field, settings.depth)
  if (b.kind === 'region') refuseChanges(b, 'fieldB', settings.fieldB, settings.depth)
  if (a.kind === 'region' && b.kind === 'region') return [a, b]
  const [crsA, crsB] = [a, b].map((input) => (input.kind === 'region' ? input.grid.crs : input.crs))
  if (!crsA !== !crsB) {
    const [lost, known] = crsA ? [b, a] : [a, b]
    throw new DataError(
      `${lost.name} has no CRS and ${known.name} is in ${(crsA ?? crsB)?.name}, so they cannot be matched. ` +
        `Say which CRS ${lost.name} is in, for example by converting it with --crs.`,
    )
  }
  return (await import('./rasterize-inputs')).rasterizePair(a, b, settings, job)
}

/** A setting that has no effect on a quadtree must not pass unnoticed. */
function refuseChanges(tree: RegionTree, fieldKey: string, field?: string, depth = tree.grid.depth): void {
  const changed = depth !== tree.grid.depth ? 'depth' : field !== undefined && field !== tree.field ? fieldKey : null
  if (changed) throw new UsageError(`${tree.name} is already a quadtree, so ${flagOf(changed)} does not apply.`)
}
