import type { Geometry, GeometryType } from './layer'

/** Collects a `Geometry` whose size is not known beforehand. Call `endPart` and `endFeature` after their vertices. */
export class GeometryBuilder {
  private coordinates: Float64Array
  private vertexCount = 0
  private readonly partStarts = [0]
  private readonly featureStarts = [0]

  /** `room` is the expected number of vertices, or an array to write them in for as long as they fit. */
  constructor(
    readonly type: GeometryType,
    room: number | Float64Array = 1024,
  ) {
    this.coordinates = typeof room === 'number' ? new Float64Array(2 * room) : room
  }

  addVertex(x: number, y: number): void {
    const offset = this.reserve(2)
    this.coordinates[offset] = x
    this.coordinates[offset + 1] = y
  }

  /** Copies interleaved x, y from offset `start` up to `end`. */
  addVertices(source: Float64Array, start: number, end: number): void {
    const offset = this.reserve(end - start)
    this.coordinates.set(source.subarray(start, end), offset)
  }

  /** The offset of that many new numbers. */
  private reserve(numbers: number): number {
    const offset = 2 * this.vertexCount
    this.vertexCount += numbers >> 1
    if (offset + numbers > this.coordinates.length) {
      const larger = new Float64Array(Math.max(2 * this.coordinates.length, offset + numbers))
      larger.set(this.coordinates)
      this.coordinates = larger
    }
    return offset
  }

  /** Closes an open ring. A part with no vertex is left out. */
  endPart(): void {
    const start = this.partStarts[this.partStarts.length - 1]
    if (start === this.vertexCount) return
    if (this.type === 'polygon') {
      const x = this.coordinates[2 * start]
      const y = this.coordinates[2 * start + 1]
      const last = 2 * (this.vertexCount - 1)
      if (this.coordinates[last] !== x || this.coordinates[last + 1] !== y) this.addVertex(x, y)
    }
    this.partStarts.push(this.vertexCount)
  }

  endFeature(): void {
    this.endPart()
    this.featureStarts.push(this.partStarts.length - 1)
  }

  finish(): Geometry {
    return {
      type: this.type,
      coordinates: this.coordinates.subarray(0, 2 * this.vertexCount),
      partStarts: Uint32Array.from(this.partStarts),
      featureStarts: Uint32Array.from(this.featureStarts),
    }
  }
}
