import { randomPolygon } from '../../edge-trees/random-polygon'
import { boundsOf } from '../../grid/bounds'
import { UsageError } from '../../jobs/errors'
import { seededRandom } from '../../jobs/random'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { Geometry, VectorLayer } from '../../vector/layer'
import { tableOf } from './table-of'

export function polygonLayer({
  edges,
  seed,
  vertices,
}: {
  edges: number
  seed: number
  vertices?: string
}): VectorLayer {
  const geometry = vertices === undefined ? randomPolygon(edges, seededRandom(seed)) : parseVertices(vertices)
  const table = tableOf([1], [['id', 'integer', (id) => id]])
  return { kind: 'vector', name: 'polygon', geometry, bounds: boundsOf(geometry.coordinates), crs: null, table }
}

function parseVertices(text: string): Geometry {
  const pairs = text.trim().split(/\s+/)
  const builder = new GeometryBuilder('polygon', pairs.length + 1)
  for (const pair of pairs) {
    const numbers = pair.split(',').map((word) => (word === '' ? NaN : Number(word)))
    if (numbers.length !== 2 || !numbers.every(Number.isFinite)) {
      throw new UsageError(
        `Each of --vertices must be two numbers and a comma, such as 0.5,1, not ${JSON.stringify(pair)}.`,
      )
    }
    builder.addVertex(numbers[0], numbers[1])
  }
  if (pairs.length < 3)
    throw new UsageError(`A polygon needs three vertices or more, and --vertices has ${pairs.length}.`)
  builder.endFeature()
  return builder.finish()
}
