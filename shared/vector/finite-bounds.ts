import { emptyBox, extendBox, type Bounds } from '../grid/bounds'
import { DataError } from '../jobs/errors'
import type { Geometry } from './layer'

/**
 * The bounds of a freshly read geometry, refusing NaN and infinity. `numberOf` gives a feature's number as the user
 * knows it.
 */
export function finiteBounds(
  geometry: Geometry,
  fileName: string,
  numberOf: (feature: number) => number,
): Bounds | null {
  const { coordinates, partStarts, featureStarts } = geometry
  if (coordinates.length === 0) return null
  const box = emptyBox()
  const faulty: number[] = []
  for (let feature = 0; feature + 1 < featureStarts.length; feature++) {
    const start = partStarts[featureStarts[feature]]
    if (!extendBox(box, coordinates, start, partStarts[featureStarts[feature + 1]])) faulty.push(numberOf(feature))
  }
  if (faulty.length === 0) return [box[0], box[1], box[2], box[3]]
  throw new DataError(
    `${fileName} has coordinates that are NaN or infinite in ${listFeatures(faulty)} (counting from 1). ` +
      'Repair or remove the faulty geometry.',
  )
}

/** "feature 3", or "features 1, 2, 3, 4, 5 and 7 more". */
export function listFeatures(numbers: number[]): string {
  const more = numbers.length > 5 ? ` and ${numbers.length - 5} more` : ''
  return `feature${numbers.length > 1 ? 's' : ''} ${numbers.slice(0, 5).join(', ')}${more}`
}
