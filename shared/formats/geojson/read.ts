import { DataError } from '../../jobs/errors'
import { featureReader, onlyTable, type FeatureTable } from '../features/reader'
import type { ReadRequest } from '../format'
import { chooseTextEncoding, wholeText } from '../text/detect'
import { topologyTables } from '../topojson/read'
import { countJson } from './count-ahead'
import { flatten, isGeometry, JsonFeatures, typeOf, type JsonObject } from './gather-features'
import { jsonFault, splitJson } from './split-json'

const CHECKPOINT_BYTES = 1 << 16

/** Goes by the content, since a .json file may be one GeoJSON object, a sequence of them, or TopoJSON. */
export const { layers, read, isLayer, countAhead } = featureReader(parse, countJson)

async function parse(request: ReadRequest): Promise<FeatureTable[]> {
  const { file, name, job } = request
  await countJson(request)
  const given = await file.read()
  const encoding = (await chooseTextEncoding(given, request)).name
  const bytes = encoding === 'utf-8' ? given : new TextEncoder().encode(wholeText(given, encoding, file.name))
  if (bytes !== given) await countJson({ file: { name: file.name, read: async () => bytes }, job })
  const features = new JsonFeatures({ pathKey: 'coordinates', points: flatten, path: flatten }, request)
  let crs: unknown
  let pieces = 0
  let nextCheckpoint = 0
  for (const { value, start } of splitJson(bytes, file.name)) {
    pieces++
    if (start >= nextCheckpoint) {
      await job.checkpoint('Reading', start / bytes.length)
      nextCheckpoint = start + CHECKPOINT_BYTES
    }
    const object = value as JsonObject
    const type = typeOf(object)
    if (type === 'topology' && pieces === 1) return topologyTables(object, request)
    crs = object.crs ?? crs
    if (type === 'feature' || isGeometry(object.geometry)) features.add(object.geometry, object)
    else if (isGeometry(object)) features.add(object, object)
    else if (!Array.isArray(object.features) || object.features.length > 0) {
      const cause = object.attributes
        ? 'it is Esri JSON (ask the server for f=geojson)'
        : 'an object is neither a feature nor a geometry'
      throw jsonFault(bytes, start, file.name, cause)
    }
  }
  if (pieces === 0) throw new DataError(`${file.name} is empty. Copy or export it again.`)
  return onlyTable(name, await features.finish(crs))
}
