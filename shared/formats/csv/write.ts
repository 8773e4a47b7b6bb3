import { csvCell } from '../csv-cell'
import { columnNames } from '../features/columns'
import { geometryName, type FeatureRequest, type FeatureStream, type Path, type Shape } from '../features/stream'
import { TextSink } from '../text-sink'

/** The attributes, then `x` and `y` for single points and `WKT` for anything else. */
export async function writeFeatureCsv({ features, output, job }: FeatureRequest): Promise<void> {
  const points = features.type === 'point' && !features.multi
  const own = points ? ['x', 'y'] : ['WKT']
  const names = columnNames(features.columns, job, { reserved: own.map((name) => name.toLowerCase()) })
  const text = new TextSink(await output.open())
  text.add(`${[...names, ...own].map(csvCell).join()}\n`)
  for (let cursor = features.open(), done = 0; cursor.next(); done++) {
    const shape = cursor.shape()
    const place = points ? (shape[0]?.[0].join() ?? ',') : `"${wktOf(shape, features)}"`
    if (text.add(`${[...cursor.values().map(csvCell), place].join()}\n`)) {
      await text.flush()
      await job.checkpoint('Writing', done / features.count)
    }
  }
  await text.flush()
}

function wktOf(shape: Shape, features: FeatureStream): string {
  if (shape.length === 0) return ''
  const members = shape.map((member) => {
    const paths = member.map(pathText).join()
    return features.type === 'polygon' ? `(${paths})` : paths
  })
  return `${geometryName(features).toUpperCase()} ${features.multi ? `(${members.join()})` : members[0]}`
}

function pathText(path: Path): string {
  let text = '('
  for (let i = 0; i < path.length; i += 2) text += `${i ? ',' : ''}${path[i]} ${path[i + 1]}`
  return `${text})`
}
