import type { Records } from './records'
import { faceCount, type Scene } from './scene'
import { cross, dot, minus, unit, vectorAt } from './vectors'

/** Faces that meet at less than a tenth of a degree lie in one plane. */
const FLAT_COSINE = Math.cos(Math.PI / 1800)

/** Adds each distinct edge once. `normals` has three numbers for each face, all 0 for one that is skipped. */
export function addSceneEdges(scene: Scene, normals: Float64Array, omitDiagonals: boolean, edges: Records): void {
  const { vertices, corners, ringStarts, faceStarts, objectOfFace } = scene
  // A side is named by the corner that it leaves. Those with the same lower vertex form a list.
  const heads = new Int32Array(vertices.length / 3).fill(-1)
  const links = new Int32Array(corners.length)
  const targets = new Int32Array(corners.length)
  const faces = new Int32Array(corners.length)
  for (let face = 0; face < faceCount(scene); face++) {
    if (!normals[3 * face] && !normals[3 * face + 1] && !normals[3 * face + 2]) continue
    for (let ring = faceStarts[face]; ring < faceStarts[face + 1]; ring++) {
      for (let side = ringStarts[ring]; side < ringStarts[ring + 1]; side++) {
        targets[side] = corners[side + 1 < ringStarts[ring + 1] ? side + 1 : ringStarts[ring]]
        faces[side] = face
        const low = Math.min(corners[side], targets[side])
        links[side] = heads[low]
        heads[low] = side
      }
    }
  }

  const isDiagonal = (...sides: number[]): boolean => {
    if (objectOfFace[faces[sides[0]]] !== objectOfFace[faces[sides[1]]]) return false
    if (sides.some((side) => faceStarts[faces[side] + 1] - faceStarts[faces[side]] > 1)) return false
    const [a, b] = sides.map((side) => {
      const along = unit(minus(vectorAt(vertices, 3 * targets[side]), vectorAt(vertices, 3 * corners[side])))
      return cross(vectorAt(normals, 3 * faces[side]), along)
    })
    // Each points from the edge into its face.
    return dot(a, b) < -FLAT_COSINE
  }

  // By higher vertex, for the list in hand.
  const uses = new Int32Array(heads.length)
  const lastSides = new Int32Array(heads.length)
  heads.forEach((head, low) => {
    for (let side = head; side >= 0; side = links[side]) {
      const high = Math.max(corners[side], targets[side])
      uses[high]++
      lastSides[high] = side
    }
    for (let side = head; side >= 0; side = links[side]) {
      const high = Math.max(corners[side], targets[side])
      const count = uses[high]
      uses[high] = 0
      if (count === 0 || (omitDiagonals && count === 2 && isDiagonal(side, lastSides[high]))) continue
      edges.add(vectorAt(vertices, 3 * low))
      edges.add(vectorAt(vertices, 3 * high))
    }
  })
}
