import type { Bounds } from '../grid/bounds'
import { setsOf, type EdgeGraph } from './edge-graph'
import { NO_FEATURES, type FeatureSets } from './feature-sets'
import { crossedGoingEast, crossedGoingSouth, orientation } from './predicates'

/** Exact questions about a graph's edges, and about the cover on either side of them. */
export class EdgeGeometry {
  readonly sets: FeatureSets
  private readonly vertices: Float64Array
  private readonly ends: Int32Array
  private readonly bounded: Int32Array
  private readonly classes: Int32Array

  constructor(graph: EdgeGraph) {
    this.sets = setsOf(graph)
    this.vertices = graph.vertices
    this.ends = graph.ends
    this.bounded = graph.bounded
    this.classes = graph.classes
  }

  classOf(cover: number): number {
    return this.classes[this.sets.last(cover)]
  }

  /** Whether an edge meets a closed box. */
  meets(edge: number, west: number, south: number, east: number, north: number): boolean {
    const { vertices, ends } = this
    const a = 2 * ends[2 * edge]
    const b = 2 * ends[2 * edge + 1]
    const ax = vertices[a]
    const ay = vertices[a + 1]
    const bx = vertices[b]
    const by = vertices[b + 1]
    if ((ax < west && bx < west) || (ax > east && bx > east)) return false
    if ((ay < south && by < south) || (ay > north && by > north)) return false
    if (ax >= west && ax <= east && ay >= south && ay <= north) return true
    // The boxes overlap, so only the edge's own line can part them: it must pass between the two corners farthest from it.
    const rising = ax < bx === ay < by
    const first = orientation(ax, ay, bx, by, west, rising ? north : south)
    const second = orientation(ax, ay, bx, by, east, rising ? south : north)
    return !(first > 0 && second > 0) && !(first < 0 && second < 0)
  }

  /** Writes the edges that meet a closed box to `list`, and returns their number. */
  listMeeting([west, south, east, north]: Bounds, list: Int32Array): number {
    let count = 0
    for (let edge = 0; edge < this.bounded.length; edge++) {
      if (this.meets(edge, west, south, east, north)) list[count++] = edge
    }
    return count
  }

  /** The cover at (east, y), given that at (west, y) and a list with every edge that may lie between. */
  goEast(cover: number, edges: Int32Array, start: number, end: number, y: number, west: number, east: number): number {
    const { vertices, ends, bounded } = this
    for (let i = start; i < end; i++) {
      const edge = edges[i]
      const a = 2 * ends[2 * edge]
      const b = 2 * ends[2 * edge + 1]
      if (crossedGoingEast(vertices[a], vertices[a + 1], vertices[b], vertices[b + 1], y, west, east)) {
        cover = this.sets.toggle(cover, bounded[edge])
      }
    }
    return cover
  }

  /** The cover at (x, south), given that at (x, north) and a list with every edge that may lie between. */
  goSouth(
    cover: number,
    edges: Int32Array,
    start: number,
    end: number,
    x: number,
    north: number,
    south: number,
  ): number {
    const { vertices, ends, bounded } = this
    for (let i = start; i < end; i++) {
      const edge = edges[i]
      const a = 2 * ends[2 * edge]
      const b = 2 * ends[2 * edge + 1]
      if (crossedGoingSouth(vertices[a], vertices[a + 1], vertices[b], vertices[b + 1], x, north, south)) {
        cover = this.sets.toggle(cover, bounded[edge])
      }
    }
    return cover
  }

  /** The cover at a point, from all the edges that are crossed in coming from the far west, where there is none. */
  coverAt(x: number, y: number): number {
    const { vertices, ends, bounded } = this
    let cover = NO_FEATURES
    for (let edge = 0; edge < bounded.length; edge++) {
      const a = 2 * ends[2 * edge]
      const b = 2 * ends[2 * edge + 1]
      if (vertices[a + 1] >= y === vertices[b + 1] >= y) continue
      const west = Math.min(vertices[a], vertices[b])
      const farWest = west - Math.abs(west) - 1
      if (crossedGoingEast(vertices[a], vertices[a + 1], vertices[b], vertices[b + 1], y, farWest, x)) {
        cover = this.sets.toggle(cover, bounded[edge])
      }
    }
    return cover
  }
}
