import fs from 'node:fs'
import { dataPath, gdalPath } from '../support/reference'
import { runProcess, scratch } from './measure'

export const TOWNS = dataPath('real/massachusetts-towns.zip')
const GDAL_OPTIONS = '-q -a TOWN_ID -ot UInt16 -co TILED=YES -co COMPRESS=DEFLATE -co SPARSE_OK=YES'.split(' ')

export function gdalRasterize(depth: number, extent: number[]) {
  // Given an existing file, gdal_rasterize would burn into it instead of making a new one.
  fs.rmSync(scratch('towns.tif'), { force: true })
  const grid = ['-te', ...extent, '-ts', 2 ** depth, 2 ** depth]
  return runProcess(['gdal_rasterize', ...GDAL_OPTIONS, ...grid, gdalPath(TOWNS), scratch('towns.tif')])
}
