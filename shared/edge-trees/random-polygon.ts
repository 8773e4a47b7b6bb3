import type { Random } from '../jobs/random'
import { GeometryBuilder } from '../vector/geometry-builder'
import type { Geometry } from '../vector/layer'

/** Lee and Woo's test polygon (section 5) in the unit square: uniform angles and radii about its centre, joined in turn. */
export function randomPolygon(edges: number, random: Random): Geometry {
  const builder = new GeometryBuilder('polygon', edges + 1)
  for (const angle of Float64Array.from({ length: edges }, () => random.between(0, 2 * Math.PI)).sort()) {
    const radius = random.between(0, 0.5)
    builder.addVertex(0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle))
  }
  builder.endFeature()
  return builder.finish()
}

/** The paper's regression of Lee–Woo nodes on the edges of such a polygon. */
export function nodesByRegression(edges: number): number {
  return 0.136 * edges ** 2 + 2.148 * edges + 15.461
}
