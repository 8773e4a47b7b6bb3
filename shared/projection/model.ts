import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { counted } from '../jobs/wording'
import { clipEars, cutTrapezoids, isConvexQuad, measureFace } from './cut-face'
import { addIntersections } from './intersections'
import { CUT, OUTLINED, WHOLE, type Pieces } from './pieces'
import { Records } from './records'
import { faceCount, type Scene, type Vector } from './scene'
import { addSceneEdges } from './scene-edges'
import { between, dot, lengthOf, minus, vectorAt } from './vectors'

/** All that can be known of a scene without a camera. Make it once, and view it many times. */
export interface Model {
  scene: Scene
  /** Pieces and edges are measured from here, so that map coordinates lose no digits. */
  centre: Vector
  /** Of a sphere about the centre that holds the scene. */
  radius: number
  /** In scene units: how far rounding may have moved a vertex. */
  precision: number
  /** What hides. */
  pieces: Pieces
  /** What is drawn: x, y and z of both ends of each distinct edge, and of each line along which faces cut one another. */
  edges: Float64Array
  /** Faces that were not flat, and became triangles. */
  mendedFaces: number
  /** Faces with no area. */
  skippedFaces: number
}

export interface ModelOptions {
  /** Leaves out each edge between two faces of one object that lie in one plane. */
  omitDiagonals?: boolean
}

/** A face that is warped by less than this share of its size was meant to be flat, so its triangles show no creases. */
const NOTICEABLE_WARP = 1e-3

export async function prepareModel(scene: Scene, { omitDiagonals = false }: ModelOptions, job: Job): Promise<Model> {
  const faces = faceCount(scene)
  const { centre, radius } = enclose(scene.vertices)
  if (faces > 0 && !(radius < 1e60)) throw new DataError(`${scene.name} is too large to compute with. Scale it down.`)
  const precision = 2 * radius * scene.rounding + 16 * Number.EPSILON * lengthOf(centre)
  const vertices = scene.vertices.map((value, i) => value - centre[i % 3])
  const normals = new Float64Array(3 * faces)
  const corners = new Records(12 * faces)
  const planes = new Records(4 * faces)
  const edges = new Records(6 * scene.corners.length)
  const owners: number[] = []
  const kinds: number[] = []
  let mendedFaces = 0
  let skippedFaces = 0

  const addPiece = (face: number, points: Vector[], normal: Vector, kind: number): void => {
    for (let i = 0; i < 4; i++) corners.add(points[i] ?? points[2])
    planes.add([normal[0], normal[1], normal[2], dot(normal, points[0])])
    owners.push(face)
    kinds.push(kind)
  }
  const addWarped = (face: number, ring: Vector[], normal: Vector, creased: boolean): void => {
    clipEars(ring, normal).forEach((triangle, i, all) => {
      const own = measureFace(triangle, 0)?.normal
      if (own) addPiece(face, triangle, own, CUT)

      if (creased && i + 1 < all.length) edges.add([...triangle[0], ...triangle[2]])
    })
  }

  for (let face = 0; face < faces; face++) {
    if (face % 256 === 0) await job.checkpoint('Preparing the scene', face / faces / 2)
    const rings = ringsOf(scene, vertices, face)
    const shape = measureFace(rings.length === 1 ? rings[0] : rings.flat(), Math.min(precision, 1e-10 * radius))
    if (!shape) {
      skippedFaces++
      continue
    }
    const { normal, warp, size } = shape
    const ring = rings.length === 1 ? rings[0] : null
    normals.set(normal, 3 * face)
    if (ring?.length === 3) addPiece(face, ring, normal, WHOLE)
    else if (ring && warp > precision / 4) {
      const noticeable = warp > Math.max(NOTICEABLE_WARP * size, precision)
      if (noticeable) mendedFaces++
      addWarped(face, ring, normal, noticeable)
    } else if (ring && isConvexQuad(ring, normal)) addPiece(face, ring, normal, omitDiagonals ? WHOLE : OUTLINED)
    else for (const trapezoid of cutTrapezoids(rings, normal)) addPiece(face, trapezoid, normal, CUT)
  }
  if (owners.length === 0) throw new DataError(`${scene.name} has no face with any area, so there is nothing to draw.`)
  if (mendedFaces > 0) job.warn(`${scene.name}: cut ${counted(mendedFaces, 'non-planar face')} into triangles.`)
  if (skippedFaces > 0) job.warn(`${scene.name}: skipped ${counted(skippedFaces, 'face')} with no area.`)

  const pieces = {
    corners: corners.view(),
    planes: planes.view(),
    faces: Int32Array.from(owners),
    kinds: Uint8Array.from(kinds),
  }
  addSceneEdges({ ...scene, vertices }, normals, omitDiagonals, edges)
  await addIntersections(pieces, precision, edges, job)
  return { scene, centre, radius, precision, pieces, edges: edges.view(), mendedFaces, skippedFaces }
}

function enclose(vertices: Float64Array): { centre: Vector; radius: number } {
  const low: Vector = [Infinity, Infinity, Infinity]
  const high: Vector = [-Infinity, -Infinity, -Infinity]
  for (let i = 0; i < vertices.length; i++) {
    low[i % 3] = Math.min(low[i % 3], vertices[i])
    high[i % 3] = Math.max(high[i % 3], vertices[i])
  }
  return { centre: between(low, high, 0.5), radius: lengthOf(minus(high, low)) / 2 }
}

function ringsOf({ faceStarts, ringStarts, corners }: Scene, vertices: Float64Array, face: number): Vector[][] {
  const rings: Vector[][] = []
  for (let ring = faceStarts[face]; ring < faceStarts[face + 1]; ring++) {
    const points: Vector[] = []
    for (let i = ringStarts[ring]; i < ringStarts[ring + 1]; i++) points.push(vectorAt(vertices, 3 * corners[i]))
    rings.push(points)
  }
  return rings
}
