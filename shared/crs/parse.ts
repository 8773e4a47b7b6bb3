import { UsageError } from '../jobs/errors'
import { WEB_MERCATOR, WGS84, type Crs } from './crs'

export async function parseCrs(text: string): Promise<Crs> {
  if (/^(epsg:)?4326$|^GEOGCS\["(GCS_WGS_1984|WGS 84)"/i.test(text)) return WGS84
  if (/^(epsg:)?3857$/i.test(text)) return WEB_MERCATOR
  const name = /^(?:GEOGCS|PROJCS)\["([^"]*)"/.exec(text)?.[1]
  const unit = [...text.matchAll(/UNIT\["([^"]*)", *([\d.]+)/g)].at(-1)
  if (name === undefined || !unit) throw new UsageError(`"${text}" is not a known coordinate system.`)
  if (text.startsWith('GEOGCS')) return { ...WGS84, name, definition: text, epsg: null }
  return { name, definition: text, epsg: null, geographic: false, unit: unit[1], metresPerUnit: Number(unit[2]) }
}
