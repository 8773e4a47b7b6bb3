import { copyStart, countUp, inRuns } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { featureCount, type Geometry } from '../vector/layer'
import { FeatureSets, type StoredSets } from './feature-sets'

/** A layer's distinct vertices and edges. A border that neighbours repeat is stored once, or subdivision would not end. */
export interface EdgeGraph {
  /** Interleaved x, y. */
  vertices: Float64Array
  /** Edge e joins the vertices `ends[2e]` and `ends[2e + 1]`, which differ. */
  ends: Int32Array
  /** For each edge, the set of polygons that it bounds. Lines bound none. */
  bounded: Int32Array
  sets: StoredSets
  /** The class of each feature, numbered from 1 as in the sets. Entry 0 is the empty class. */
  classes: Int32Array
}

export function edgeCount(graph: EdgeGraph): number {
  return graph.ends.length / 2
}

export function setsOf({ classes, sets }: EdgeGraph): FeatureSets {
  return new FeatureSets(classes.length - 1, sets)
}

/** Takes polygons or lines. Edges may cross and overlap freely. `classOfFeature` is numbered from 0. */
export async function buildEdgeGraph(geometry: Geometry, classOfFeature: Int32Array, job: Job): Promise<EdgeGraph> {
  const { partStarts, featureStarts } = geometry
  const { vertices, numbers } = await numberVertices(geometry.coordinates, job)
  const sets = new FeatureSets(featureCount(geometry))
  const edges = new EdgeList(vertices.length / 2, numbers.length)
  const bounded = new Int32Array(numbers.length)
  let feature = 0
  let part = 0
  await inRuns(numbers.length, 'Listing edges', job, (start, end) => {
    for (let vertex = start; vertex < end; vertex++) {
      while (partStarts[part + 1] <= vertex) part++
      if (vertex + 1 === partStarts[part + 1] || numbers[vertex] === numbers[vertex + 1]) continue
      while (featureStarts[feature + 1] <= part) feature++
      const edge = edges.numberOf(numbers[vertex], numbers[vertex + 1])
      if (geometry.type === 'polygon') bounded[edge] = sets.toggle(bounded[edge], feature + 1)
    }
  })
  const classes = new Int32Array(classOfFeature.length + 1)
  classes.set(classOfFeature, 1)
  return {
    vertices,
    ends: await copyStart(edges.ends, new Int32Array(2 * edges.count), 'Listing edges', job),
    bounded: await copyStart(bounded, new Int32Array(edges.count), 'Listing edges', job),
    sets: sets.store(),
    classes,
  }
}

/** An open-addressed hash table over the coordinates' bits. */
async function numberVertices(
  coordinates: Float64Array,
  job: Job,
): Promise<{ vertices: Float64Array; numbers: Int32Array }> {
  const total = coordinates.length / 2
  const table = new PairTable(total)
  const vertices = new Float64Array(coordinates.length)
  const words = new Int32Array(vertices.buffer)
  const numbers = new Int32Array(total)
  let count = 0
  await countUp(total, 'Listing vertices', job, (i) => {
    // Adding 0 turns -0 into 0, whose bits differ although the place is the same.
    const x = (vertices[2 * count] = coordinates[2 * i] + 0)
    const y = (vertices[2 * count + 1] = coordinates[2 * i + 1] + 0)
    let place = table.start(
      mix(words[4 * count], words[4 * count + 1]),
      mix(words[4 * count + 2], words[4 * count + 3]),
    )
    let found = table.at(place)
    while (found >= 0 && (vertices[2 * found] !== x || vertices[2 * found + 1] !== y)) {
      found = table.at((place = table.after(place)))
    }
    numbers[i] = found >= 0 ? found : table.put(place, count++)
  })
  return { vertices: await copyStart(vertices, new Float64Array(2 * count), 'Listing vertices', job), numbers }
}

/** Places for numbered entries, found by two integers and then by probing. At most half of them are ever taken. */
class PairTable {
  /** Each is one more than its number, so that new memory is free without being written. */
  private readonly entries: Int32Array
  private readonly shift: number

  constructor(capacity: number) {
    this.shift = Math.clz32(Math.max(2 * capacity, 1))
    this.entries = new Int32Array(2 ** (32 - this.shift))
  }

  /** -1 for a free place. */
  at(place: number): number {
    return this.entries[place] - 1
  }

  put(place: number, entry: number): number {
    this.entries[place] = entry + 1
    return entry
  }

  start(a: number, b: number): number {
    return mix(a, b) >>> this.shift
  }

  after(place: number): number {
    return (place + 1) & (this.entries.length - 1)
  }
}

function mix(a: number, b: number): number {
  const first = Math.imul(a, 0x9e3779b1)
  return Math.imul(first ^ (first >>> 15) ^ b, 0x85ebca6b)
}

/** Most vertices start one edge, which is found without hashing; the table takes the rest. */
class EdgeList {
  readonly ends: Int32Array
  count = 0
  /** One more than the edge's number, as in the table. */
  private readonly firstEdges: Int32Array
  private readonly table: PairTable

  constructor(vertexCount: number, capacity: number) {
    this.ends = new Int32Array(2 * capacity)
    this.firstEdges = new Int32Array(vertexCount)
    this.table = new PairTable(capacity)
  }

  numberOf(from: number, to: number): number {
    const { ends, firstEdges, table } = this
    const low = Math.min(from, to)
    const high = Math.max(from, to)
    const first = (firstEdges[low] ||= this.add(low, high) + 1) - 1
    if (ends[2 * first + 1] === high) return first
    for (let place = table.start(low, high); ; place = table.after(place)) {
      const edge = table.at(place)
      if (edge < 0) return table.put(place, this.add(low, high))
      if (ends[2 * edge] === low && ends[2 * edge + 1] === high) return edge
    }
  }

  private add(low: number, high: number): number {
    this.ends[2 * this.count] = low
    this.ends[2 * this.count + 1] = high
    return this.count++
  }
}
