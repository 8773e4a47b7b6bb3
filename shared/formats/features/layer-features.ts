import type { Job } from '../../jobs/job'
import { cellsOf } from '../../vector/attribute-table'
import { featureCount, type Geometry, type VectorLayer } from '../../vector/layer'
import { readColumn, type Column } from './columns'
import { nestRings } from './nest-rings'
import type { FeatureStream, Path, Shape } from './stream'

export async function layerFeatures(layer: VectorLayer, job: Job): Promise<FeatureStream> {
  const { name, crs, bounds, geometry, table } = layer
  const count = featureCount(geometry)
  const columns: Column[] = []
  for (const [index, field] of table.fields.entries()) {
    columns.push(
      await readColumn(field, cellsOf(table, index), count, (done) =>
        job.checkpoint('Reading attributes', (index + done) / table.fields.length),
      ),
    )
  }
  const { type, featureStarts, partStarts } = geometry
  let multi = false
  for (let feature = 0; feature < count && !multi; feature++) {
    if (feature % 1024 === 0) await job.checkpoint('Measuring', feature / count)
    const [first, end] = [featureStarts[feature], featureStarts[feature + 1]]
    if (type === 'point') multi = partStarts[end] - partStarts[first] > 1
    else multi = end - first > 1 && shapeOf(geometry, feature).length > 1
  }
  return {
    name,
    crs,
    bounds,
    type,
    multi,
    count,
    columns,
    open() {
      let feature = -1
      return {
        next: () => ++feature < count,
        shape: () => shapeOf(geometry, feature),
        values: () => columns.map(({ samples }) => samples[feature] ?? null),
      }
    },
  }
}

function shapeOf({ type, coordinates, partStarts, featureStarts }: Geometry, feature: number): Shape {
  const paths: Path[] = []
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
    const path = coordinates.subarray(2 * partStarts[part], 2 * partStarts[part + 1])
    if (type === 'point') for (let i = 0; i < path.length; i += 2) paths.push(path.subarray(i, i + 2))
    else paths.push(padded(path, type === 'line' ? 2 : 4))
  }
  return type === 'polygon' ? nestRings(paths) : paths.map((path) => [path])
}

/** Readers refuse a line of one vertex and a ring of under four, so the last vertex is repeated. */
function padded(path: Path, vertices: number): Path {
  if (path.length >= 2 * vertices) return path
  return Float64Array.from({ length: 2 * vertices }, (_, i) => path[Math.min(i, path.length - 2 + (i & 1))])
}
