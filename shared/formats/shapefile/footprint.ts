import { featureCollection, polygon, union } from '@turf/turf'

type Ring = number[][]

const TRIANGLE_STRIP = 0
const TRIANGLE_FAN = 1
const INNER_RING = 3
const FIRST_RING = 4
const RING = 5

export interface Patch {
  kind: number
  vertices: Ring
}

/**
 * The rings of the ground that a MultiPatch covers, seen from above. Its faces are united, since a roof and the floor
 * under it would cancel as the rings of one feature. Null if the union fails.
 */
export function footprint(patches: readonly Patch[]): Ring[] | null {
  const faces: Ring[][] = []
  let takesRings = false
  for (const { kind, vertices } of patches) {
    if (kind === TRIANGLE_STRIP || kind === TRIANGLE_FAN) {
      for (let i = 2; i < vertices.length; i++)
        faces.push([[vertices[kind === TRIANGLE_FAN ? 0 : i - 2], vertices[i - 1], vertices[i]]])
    } else if (faces.length > 0 && (kind === INNER_RING || (kind === RING && takesRings)))
      faces[faces.length - 1].push(vertices)
    else faces.push([vertices])
    takesRings = kind === FIRST_RING || (kind === RING && takesRings)
  }
  const flat = faces
    .filter(([outer]) => hasArea(outer))
    .map((rings) => rings.filter(hasArea).map((ring) => [...ring, ring[0]]))
  if (flat.length < 2) return flat.flat()
  try {
    const united = union(featureCollection(flat.map((rings) => polygon(rings))))?.geometry
    return united?.type === 'MultiPolygon' ? united.coordinates.flat() : (united?.coordinates ?? [])
  } catch {
    return null
  }
}

/** A wall has none. */
function hasArea(ring: Ring): boolean {
  let twice = 0
  for (let i = 2; i < ring.length; i++) {
    const [[x0, y0], [x1, y1], [x2, y2]] = [ring[0], ring[i - 1], ring[i]]
    twice += (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
  }
  return twice !== 0
}
