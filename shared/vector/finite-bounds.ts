import { emptyBox, extendBox, type Bounds } from '../grid/bounds'
import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import type { Geometry } from './layer'

const VERTICES_AT_ONCE = 1 << 18

/**
 * The bounds of a freshly read geometry, refusing NaN and infinity. `numberOf` gives a feature's number as the user
 * knows it.
 */
export async function finiteBounds(
  geometry: Geometry,
  fileName: string,
  numberOf: (feature: number) => number,
  job: Job,
): Promise<Bounds | null> {
  const { coordinates, partStarts, featureStarts } = geometry
  if (coordinates.length === 0) return null
  const box = emptyBox()
  let finite = true
  for (let start = 0, count = coordinates.length / 2; start < count && finite; start += VERTICES_AT_ONCE) {
    await job.checkpoint('Reading', 1)
    finite = extendBox(box, coordinates, start, Math.min(start + VERTICES_AT_ONCE, count))
  }
  if (finite) return [box[0], box[1], box[2], box[3]]
  const faulty: number[] = []
  for (let feature = 0; feature + 1 < featureStarts.length; feature++) {
    const start = partStarts[featureStarts[feature]]
    if (!extendBox(box, coordinates, start, partStarts[featureStarts[feature + 1]])) faulty.push(numberOf(feature))
  }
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
