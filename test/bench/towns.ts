import fs from 'node:fs'
import { dataPath, gdalPath } from '../support/reference'
import { runProcess, scratch } from './measure'

export const TOWNS = dataPath('real/massachusetts-towns.zip')
export const GDAL_OUTPUT = scratch('gdal.tif')
const GDAL_OPTIONS = '-q -ot UInt16 -co TILED=YES -co COMPRESS=DEFLATE -co SPARSE_OK=YES'.split(' ')

export function gdalRasterize(
  depth: number,
  extent: number[],
  { file, field } = { file: TOWNS, field: 'TOWN_ID' },
  ...more: string[]
) {
  // Given an existing file, gdal_rasterize would burn into it instead of making a new one.
  fs.rmSync(GDAL_OUTPUT, { force: true })
  const grid = ['-te', ...extent, '-ts', 2 ** depth, 2 ** depth]
  return runProcess(['gdal_rasterize', ...GDAL_OPTIONS, ...more, '-a', field, ...grid, gdalPath(file), GDAL_OUTPUT])
}
