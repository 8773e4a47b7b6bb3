import type { Bounds } from '../grid/bounds'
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
  const box = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity)
  const faulty: number[] = []
  for (let feature = 0; feature + 1 < featureStarts.length; feature++) {
    const start = 2 * partStarts[featureStarts[feature]]
    if (!extend(box, coordinates, start, 2 * partStarts[featureStarts[feature + 1]])) faulty.push(numberOf(feature))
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

/** Has no branch that is first taken late, since that would throw away the compiled loop in a short-lived process. */
function extend(box: Float64Array, coordinates: Float64Array, start: number, end: number): boolean {
  let west = box[0]
  let south = box[1]
  let east = box[2]
  let north = box[3]
  let finite = true
  for (let i = start; i < end; i += 2) {
    const x = coordinates[i]
    const y = coordinates[i + 1]
    if (x < west) west = x
    if (x > east) east = x
    if (y < south) south = y
    if (y > north) north = y
    if (!Number.isFinite(x + y)) finite = false
  }
  box[0] = west
  box[1] = south
  box[2] = east
  box[3] = north
  return finite
}
