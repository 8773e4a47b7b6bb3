import { EARTH_RADIUS } from '../crs/crs'
import { DataError, UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { counted } from '../jobs/wording'
import { findField } from '../vector/find-field'
import { featureCount, type VectorLayer } from '../vector/layer'
import { checkSceneSize, SceneBuilder, type Scene } from './scene'

export interface Extrusion {
  /** The name of a field, or one height for all. In the unit of the layer's CRS; in metres for a geographic one. */
  height: string | number
  /** Multiplies every height; 1 unless given. */
  heightScale?: number
  /** The field that names the objects. They are numbered from 1 unless it is given. */
  nameField?: string
}

/** Feature f becomes object f: a prism on z = 0. A geographic layer is laid out in metres east and north of its centre. */
export function extrudeLayer(layer: VectorLayer, { height, heightScale = 1, nameField }: Extrusion, job: Job): Scene {
  const { geometry, table, name, crs, bounds } = layer
  const { coordinates, partStarts, featureStarts } = geometry
  if (geometry.type !== 'polygon' || !bounds)
    throw new DataError(`${name} has no polygons to extrude. Choose a layer that has.`)
  if (!Number.isFinite(heightScale * (typeof height === 'number' ? height : 1))) {
    throw new UsageError('The height and its scale must be finite numbers.')
  }
  const heights = typeof height === 'string' ? table.column(findField(layer, height)) : null
  const names = nameField === undefined ? null : table.column(findField(layer, nameField))
  const [x0, y0] = crs?.geographic ? [(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2] : [0, 0]
  const scaleY = crs?.geographic ? crs.metresPerUnit : 1
  const scaleX = scaleY * Math.cos((y0 * scaleY) / EARTH_RADIUS)

  // A prism has a roof and a floor, and a wall of four corners on each side.
  const sides = coordinates.length / 2 - (partStarts.length - 1)
  if (height === 0) checkSceneSize(name, featureCount(geometry), sides)
  else checkSceneSize(`${name}, once it is raised,`, 2 * featureCount(geometry) + sides, 6 * sides)
  const builder = new SceneBuilder(name)
  let missing = 0
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    builder.beginObject(String(names?.[feature] ?? feature + 1))
    const given = heights ? heights[feature] : height
    const top =
      heightScale *
      (typeof given === 'number' ? given : typeof given === 'string' && given.trim() ? Number(given) : NaN)
    if (!Number.isFinite(top)) missing++
    const rings: Footprint = []
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      const ring: Footprint[number] = []
      for (let vertex = partStarts[part]; vertex + 1 < partStarts[part + 1]; vertex++) {
        ring.push([(coordinates[2 * vertex] - x0) * scaleX, (coordinates[2 * vertex + 1] - y0) * scaleY])
      }
      rings.push(ring)
    }
    if (rings.length > 0) addPrism(builder, rings, 0, Number.isFinite(top) ? top : 0)
  }
  if (missing === featureCount(geometry)) {
    throw new DataError(
      `The field "${height}" of ${name} holds no numbers. Choose another, or give one height for all.`,
    )
  }
  if (missing > 0) job.warn(`${name}: left ${counted(missing, 'feature')} flat, with no number in "${height}".`)
  return builder.finish()
}

/** Rings of x, y that do not repeat their first point. */
export type Footprint = [x: number, y: number][][]

/** Adds the roof, then the floor and the walls unless the prism is flat. */
export function addPrism(builder: SceneBuilder, rings: Footprint, bottom: number, top: number): void {
  for (const z of top === bottom ? [top] : [top, bottom]) {
    for (const ring of rings) {
      for (const [x, y] of ring) builder.addCorner(x, y, z)
      builder.endRing()
    }
    builder.endFace()
  }
  if (top === bottom) return
  for (const ring of rings) {
    ring.forEach(([x, y], i) => {
      const [nextX, nextY] = ring[(i + 1) % ring.length]
      if (x === nextX && y === nextY) return
      builder.addCorner(x, y, bottom)
      builder.addCorner(nextX, nextY, bottom)
      builder.addCorner(nextX, nextY, top)
      builder.addCorner(x, y, top)
      builder.endFace()
    })
  }
}
