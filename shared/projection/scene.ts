import { withRoom } from '../grid/with-room'
import { LIMITS, overLimit } from '../jobs/limits'
import { grouped } from '../jobs/wording'

export type Vector = [x: number, y: number, z: number]

/**
 * Faces in space, with z upwards:
 *
 *     face f   owns the rings   faceStarts[f] .. faceStarts[f + 1]
 *     ring r   owns the corners ringStarts[r] .. ringStarts[r + 1]
 *     corner c is at the vertex corners[c], whose x, y and z start at vertices[3 * corners[c]]
 *
 * Vertices are distinct and finite. A ring does not repeat its first corner, may wind either way, and combines even-odd
 * with its face's other rings.
 */
export interface Scene {
  name: string
  vertices: Float64Array
  corners: Int32Array
  ringStarts: Int32Array
  faceStarts: Int32Array
  objectOfFace: Int32Array
  objectNames: string[]
  /** How far rounding may have moved a vertex, as a share of the scene's size. Faces closer than that are coplanar. */
  rounding: number
}

/** The `rounding` of coordinates that were computed in doubles, and of those that a file gives to six or seven digits. */
export const ROUNDING = { computed: 1e-10, stored: 2e-6 }

export function faceCount(scene: Scene): number {
  return scene.objectOfFace.length
}

export function checkSceneSize(name: string, faces: number, corners: number): void {
  if (faces <= LIMITS.faces && corners <= LIMITS.corners) return
  const parts = Math.ceil(Math.max(faces / LIMITS.faces, corners / LIMITS.corners))
  const remedy = `Simplify it, or cut it into ${grouped(parts)} or more parts.`
  if (faces > LIMITS.faces) throw overLimit(name, LIMITS.faces, 'faces', remedy)
  throw overLimit(name, LIMITS.corners, 'corners', remedy)
}

/** Turns a scene modelled with y upwards, as many OBJ files are, so that z is. */
export function standUpright(scene: Scene): Scene {
  const vertices = scene.vertices.map((x, i, old) => (i % 3 === 0 ? x : i % 3 === 1 ? 0 - old[i + 1] : old[i - 1]))
  return { ...scene, vertices }
}

/** Collects a scene, and gives corners at one place one vertex. Call `endRing` and `endFace` after their corners. */
export class SceneBuilder {
  private vertices = new Float64Array(3 * 512)
  private words = new Int32Array(this.vertices.buffer)
  private vertexCount = 0
  /** An open-addressed table of vertex numbers, at most half full. */
  private table = new Int32Array(1024).fill(-1)
  private corners: Int32Array = new Int32Array(1024)
  private cornerCount = 0
  private readonly ringStarts = [0]
  private readonly faceStarts = [0]
  private readonly objectOfFace: number[] = []
  private readonly objectNames: string[] = []
  private object = -1

  constructor(private readonly name: string) {}

  /** Later faces belong to a new object, whose number this returns. */
  beginObject(name: string): number {
    return (this.object = this.objectNames.push(name) - 1)
  }

  resumeObject(object: number): void {
    this.object = object
  }

  addCorner(x: number, y: number, z: number): void {
    if (3 * this.vertexCount === this.vertices.length) this.grow()
    const at = 3 * this.vertexCount
    // Adding 0 turns -0 into 0, whose bits differ although the place is the same.
    this.vertices[at] = x + 0
    this.vertices[at + 1] = y + 0
    this.vertices[at + 2] = z + 0
    const vertex = this.enter(this.vertexCount)
    if (vertex === this.vertexCount) this.vertexCount++
    const ringStart = this.ringStarts[this.ringStarts.length - 1]
    if (this.cornerCount > ringStart && this.corners[this.cornerCount - 1] === vertex) return
    this.corners = withRoom(this.corners, this.cornerCount + 1)
    this.corners[this.cornerCount++] = vertex
  }

  endRing(): void {
    const start = this.ringStarts[this.ringStarts.length - 1]
    if (this.cornerCount > start + 1 && this.corners[start] === this.corners[this.cornerCount - 1]) this.cornerCount--
    if (this.cornerCount > start) this.ringStarts.push(this.cornerCount)
  }

  endFace(): void {
    this.endRing()
    checkSceneSize(this.name, this.faceStarts.push(this.ringStarts.length - 1) - 1, this.cornerCount)
    this.objectOfFace.push(this.object < 0 ? this.beginObject(this.name) : this.object)
  }

  addFace(...rings: (readonly Vector[])[]): void {
    for (const ring of rings) {
      for (const [x, y, z] of ring) this.addCorner(x, y, z)
      this.endRing()
    }
    this.endFace()
  }

  finish(rounding = ROUNDING.computed): Scene {
    return {
      name: this.name,
      vertices: this.vertices.slice(0, 3 * this.vertexCount),
      corners: this.corners.slice(0, this.cornerCount),
      ringStarts: Int32Array.from(this.ringStarts),
      faceStarts: Int32Array.from(this.faceStarts),
      objectOfFace: Int32Array.from(this.objectOfFace),
      objectNames: this.objectNames,
      rounding,
    }
  }

  /** The first vertex at the same place as this one, which is entered in the table if it is the first. */
  private enter(vertex: number): number {
    const { words, table, vertices } = this
    let hash = 0
    for (let i = 6 * vertex; i < 6 * vertex + 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1)
    const at = 3 * vertex
    for (let place = hash >>> (Math.clz32(table.length) + 1); ; place = (place + 1) & (table.length - 1)) {
      const other = 3 * table[place]
      if (other < 0) return (table[place] = vertex)
      const same = vertices[other] === vertices[at] && vertices[other + 1] === vertices[at + 1]
      if (same && vertices[other + 2] === vertices[at + 2]) return table[place]
    }
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.vertices.length)
    larger.set(this.vertices)
    this.vertices = larger
    this.words = new Int32Array(larger.buffer)
    this.table = new Int32Array(2 * this.table.length).fill(-1)
    for (let vertex = 0; vertex < this.vertexCount; vertex++) this.enter(vertex)
  }
}
