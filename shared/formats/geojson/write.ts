import { WGS84, type Crs } from '../../crs/crs'
import type { Job } from '../../jobs/job'
import type { Value } from '../../vector/attribute-table'
import { columnNames, type ColumnType } from '../features/columns'
import { checkFeatureCount } from '../features/export-size'
import { numberTexts } from '../features/number-texts'
import { geometryName, type FeatureRequest, type Path, type Shape } from '../features/stream'
import { TextSink } from '../text-sink'

export async function writeGeoJson({ features, output, job }: FeatureRequest): Promise<void> {
  checkFeatureCount(features, output.name)
  const { type, columns, count } = features
  const keys = columnNames(columns, job, {}).map((name, i) => `${i ? ',' : ''}${JSON.stringify(name)}:`)
  const numberText = numberTexts()

  const valueText = (value: Value, columnType: ColumnType): string => {
    if (value === null) return 'null'
    if (columnType !== 'real') return JSON.stringify(columnType === 'text' ? String(value) : value)
    if (!Number.isFinite(value)) return 'null'
    // Readers take a field whose numbers have no point for an integer field.
    return Number.isSafeInteger(value) ? `${value}.0` : numberText(value as number)
  }
  const pathText = (path: Path): string => {
    let text = ''
    for (let i = 0; i < path.length; i += 2)
      text += `${i ? ',[' : '['}${numberText(path[i])},${numberText(path[i + 1])}]`
    return type === 'point' ? text : `[${text}]`
  }
  const memberText = (member: Path[]): string =>
    type === 'polygon' ? `[${member.map(pathText).join()}]` : pathText(member[0])
  const geometryText = (shape: Shape): string => {
    if (shape.length === 0) return 'null'
    const multi = shape.length > 1
    const coordinates = multi ? `[${shape.map(memberText).join()}]` : memberText(shape[0])
    return `{"type":"${geometryName({ type, multi })}","coordinates":${coordinates}}`
  }

  const text = new TextSink(await output.open())
  const name = JSON.stringify(features.name)
  text.add(`{"type":"FeatureCollection","name":${name},${crsMember(features.crs, job)}"features":[`)
  for (let cursor = features.open(), done = 0; cursor.next(); done++) {
    const values = cursor.values()
    let line = `${done ? ',' : ''}\n{"type":"Feature","properties":{`
    for (let i = 0; i < keys.length; i++) line += keys[i] + valueText(values[i], columns[i].type)
    if (text.add(`${line}},"geometry":${geometryText(cursor.shape())}}`)) {
      await text.flush()
      await job.checkpoint('Writing', done / count)
    }
  }
  text.add('\n]}\n')
  await text.flush()
}

/** RFC 7946 knows only WGS 84. Any other CRS goes into the member of the 2008 specification, which GDAL reads. */
function crsMember(crs: Crs | null, job: Job): string {
  if (crs?.epsg === WGS84.epsg) return ''
  if (!crs) {
    job.warn('The layer has no CRS, and programs will take the coordinates of this GeoJSON for WGS 84.')
    return ''
  }
  job.warn(
    `This GeoJSON is in ${crs.name}, not WGS 84. GDAL and QGIS read that, but most web maps do not: ` +
      'for those, convert with the CRS EPSG:4326.',
  )
  const name = crs.epsg === null ? crs.definition : `urn:ogc:def:crs:EPSG::${crs.epsg}`
  return `"crs":${JSON.stringify({ type: 'name', properties: { name } })},`
}
