import { sameCrs, type Crs } from './crs'
import { createRoute, type Leg, type Move } from './route'

/** Both directions work in place on interleaved x, y, and give NaN for a point that cannot be transformed. */
export interface Transform {
  forward(coordinates: Float64Array): void
  inverse(coordinates: Float64Array): void
  /** Datum shifts that are missing or approximate, with their likely size. */
  warnings: string[]
}

export async function createTransform(from: Crs, to: Crs): Promise<Transform> {
  if (sameCrs(from, to)) return { forward() {}, inverse() {}, warnings: [] }
  const route = await createRoute(from, to)
  return { forward: along(route.from, route.to), inverse: along(route.to, route.from), warnings: route.warnings }
}

function along(first: Leg, second: Leg): Move {
  return (coordinates) => {
    first.toDegrees(coordinates)
    second.fromDegrees(coordinates)
  }
}
