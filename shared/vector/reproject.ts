import type { Crs } from '../crs/crs'
import { createTransform } from '../crs/transform'
import { boundsOf } from '../grid/bounds'
import { DataError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import type { VectorLayer } from './layer'

export async function reprojectLayer(layer: VectorLayer, to: Crs, job: Job): Promise<VectorLayer> {
  if (!layer.crs) throw new DataError(`${layer.name} has no coordinate system. Assign one with --crs.`)
  await job.checkpoint('Reprojecting', 0)
  const coordinates = layer.geometry.coordinates.slice()
  ;(await createTransform(layer.crs, to)).forward(coordinates)
  return { ...layer, crs: to, geometry: { ...layer.geometry, coordinates }, bounds: boundsOf(coordinates) }
}

export function unwrapAntimeridian(layer: VectorLayer, _job: Job): VectorLayer {
  return layer
}
