import { GeometryBuilder } from '../vector/geometry-builder'
import { featureCount, type Geometry } from '../vector/layer'

/** The edge from a vertex to the next. Its slope is taken against the axis on which it is longer, so it is at most 1. */
interface Stretch {
  vertex: number
  steep: boolean
  slope: number
}

/**
 * Takes out the stretches of a feature's boundary that are walked an even number of times: spikes, cuts that join a
 * hole to its shell, and borders between parts. What is left of such a feature is open chains, each a part of its own.
 * Without any such stretch, the result is `polygons` itself. `parallels` is the list of assembly/parallel-edges.ts.
 * The result's coordinates lie in `scratch` if they fit.
 */
export function cancelDoubledEdges(
  polygons: Geometry,
  parallels: Int32Array,
  tolerance: number,
  scratch: Float64Array,
): Geometry {
  const { coordinates, partStarts, featureStarts } = polygons
  const doubled = new Map<number, Stretch[][]>()
  for (let i = 0; i < parallels.length;) {
    const feature = parallels[i]
    const groups = new Map<number, Stretch[]>()
    for (; i < parallels.length && parallels[i] === feature; i += 3) {
      const group = groups.get(parallels[i + 1]) ?? [stretchAt(coordinates, parallels[i + 1])]
      group.push(stretchAt(coordinates, parallels[i + 2]))
      groups.set(parallels[i + 1], group)
    }
    const lines = overlappingLines(coordinates, [...groups.values()], tolerance)
    if (lines.length > 0) doubled.set(feature, lines)
  }
  if (doubled.size === 0) return polygons

  // Parts are not closed again, so they are collected as lines.
  const builder = new GeometryBuilder('line', scratch)
  const addVertex = (vertex: number): void => builder.addVertex(coordinates[2 * vertex], coordinates[2 * vertex + 1])
  const addChain = (start: number, end: number): void => {
    if (end - start < 2) return
    builder.addVertices(coordinates, 2 * start, 2 * end)
    builder.endPart()
  }

  for (let feature = 0; feature < featureCount(polygons); feature++) {
    const lines = doubled.get(feature) ?? []
    const replaced = Int32Array.from(lines.flat(), ({ vertex }) => vertex).sort()
    let next = 0
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      let from = partStarts[part]
      for (; next < replaced.length && replaced[next] < partStarts[part + 1]; from = replaced[next++] + 1) {
        addChain(from, replaced[next] + 1)
      }
      addChain(from, partStarts[part + 1])
    }
    // Sorted along their line, the ends pair up into exactly the stretches that an odd number of edges cover.
    for (const line of lines) {
      const axis = +line[0].steep
      const ends = line.flatMap(({ vertex }) => [vertex, vertex + 1])
      ends.sort((a, b) => coordinates[2 * a + axis] - coordinates[2 * b + axis])
      for (let i = 0; i < ends.length; i += 2) {
        addVertex(ends[i])
        addVertex(ends[i + 1])
        builder.endPart()
      }
    }
    builder.endFeature()
  }
  return { ...builder.finish(), type: 'polygon' }
}

function stretchAt(coordinates: Float64Array, vertex: number): Stretch {
  const dx = coordinates[2 * vertex + 2] - coordinates[2 * vertex]
  const dy = coordinates[2 * vertex + 3] - coordinates[2 * vertex + 1]
  const steep = Math.abs(dy) > Math.abs(dx)
  return { vertex, steep, slope: steep ? dx / dy : dy / dx }
}

/** Splits groups of parallel edges into the sets that lie on one line and overlap there. */
function overlappingLines(coordinates: Float64Array, parallels: Stretch[][], tolerance: number): Stretch[][] {
  const lines: Stretch[][] = []
  for (const group of parallels) {
    const axis = +group[0].steep
    const along = (vertex: number): number => coordinates[2 * vertex + axis]
    const from = ({ vertex }: Stretch): number => Math.min(along(vertex), along(vertex + 1))
    const to = ({ vertex }: Stretch): number => Math.max(along(vertex), along(vertex + 1))
    const onLine = ({ slope, vertex: base }: Stretch, vertex: number): boolean => {
      const rise = coordinates[2 * vertex + 1 - axis] - coordinates[2 * base + 1 - axis]
      return Math.abs(rise - slope * (along(vertex) - along(base))) <= 2 * tolerance
    }

    // A sweep along the axis keeps the sets that are still open, each led by the edge that reaches farthest.
    let open: { leader: Stretch; members: Stretch[] }[] = []
    for (const stretch of group.sort((a, b) => from(a) - from(b))) {
      open = open.filter(({ leader }) => to(leader) > from(stretch))
      const line = open.find(({ leader }) => {
        const [long, short] =
          to(leader) - from(leader) > to(stretch) - from(stretch) ? [leader, stretch] : [stretch, leader]
        return onLine(long, short.vertex) && onLine(long, short.vertex + 1)
      })
      if (!line) open.push({ leader: stretch, members: [stretch] })
      else {
        if (line.members.push(stretch) === 2) lines.push(line.members)
        if (to(stretch) > to(line.leader)) line.leader = stretch
      }
    }
  }
  return lines
}
