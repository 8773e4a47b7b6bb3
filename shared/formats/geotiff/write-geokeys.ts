import type { Crs } from '../../crs/crs'
import { tag, textTag, type Tag } from './write-directory'

const MODEL_TYPE = 1024
const RASTER_TYPE = 1025
const CITATION = 1026
const GEOGRAPHIC_CRS = 2048
const PROJECTED_CRS = 3072
const PROJECTED_CITATION = 3073

const PIXEL_IS_AREA = 1
const USER_DEFINED = 32767
const KEY_DIRECTORY_TAG = 34735
const KEY_TEXTS_TAG = 34737

/**
 * A CRS with no EPSG code goes in whole, as the WKT citation that ArcGIS and GDAL write and read. Unlike the keys for
 * single parameters, that holds every projection and keeps the datum's name.
 */
export function geoKeyTags(crs: Crs | null): Tag[] {
  if (!crs) return []
  const code = crs.epsg !== null && crs.epsg < USER_DEFINED ? crs.epsg : null
  const keys: [key: number, value: number | string][] = [
    [MODEL_TYPE, code === null ? USER_DEFINED : crs.geographic ? 2 : 1],
    [RASTER_TYPE, PIXEL_IS_AREA],
    [CITATION, crs.name],
    code === null
      ? [PROJECTED_CITATION, `ESRI PE String = ${crs.definition}`]
      : [crs.geographic ? GEOGRAPHIC_CRS : PROJECTED_CRS, code],
  ]
  const byteLength = (text: string): number => new TextEncoder().encode(text).length
  let texts = ''
  const entries = keys.flatMap(([key, value]) => {
    if (typeof value === 'number') return [key, 0, 1, value]
    const start = byteLength(texts)
    texts += `${value.replaceAll('|', ' ')}|`
    return [key, KEY_TEXTS_TAG, byteLength(texts) - start, start]
  })
  return [tag(KEY_DIRECTORY_TAG, 'short', [1, 1, 0, keys.length, ...entries]), textTag(KEY_TEXTS_TAG, texts)]
}
