import { DataError } from '../jobs/errors'
import { featuresOf } from '../vector/feature-list'
import type { VectorLayer } from '../vector/layer'
import type { Subset } from '../vector/subset'

export interface Chosen {
  layer: VectorLayer
  /** The number in the user's file of a feature of `layer`. Reports give that one. */
  originalNumber: (feature: number) => number
}

/** The features that `SUBSET_PARAMETERS` choose. `prepare` sees them under their original numbers, for its warnings. */
export async function withSubset(
  source: VectorLayer,
  { where, features }: Subset,
  prepare: (layer: VectorLayer) => VectorLayer | Promise<VectorLayer> = (layer) => layer,
): Promise<Chosen> {
  if (where === undefined && features === undefined) {
    return { layer: await prepare(source), originalNumber: (feature) => feature }
  }
  const { blankOthers, dropOthers, maskOf } = await import('../vector/subset')
  const mask = maskOf(source, { where, features })
  const numbers = featuresOf(mask)
  if (numbers.length === 0) {
    const which = features === undefined ? 'feature' : 'listed feature'
    throw new DataError(
      where === undefined
        ? `The list names no feature of ${source.name}.`
        : `No ${which} of ${source.name} meets the condition ${where}. Check its values and their letter case.`,
    )
  }
  const layer = dropOthers(await prepare(blankOthers(source, mask)), mask)
  return { layer, originalNumber: (feature) => numbers[feature] }
}
