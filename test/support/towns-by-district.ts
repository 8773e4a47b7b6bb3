import path from 'node:path'
import type { Bounds } from '../../shared/grid/bounds'
import { dataPath, gdalPath } from './reference'

/** The Massachusetts towns, and the state's senate districts. */
export const TOWNS = { file: dataPath('real/massachusetts-towns.zip'), field: 'TOWN_ID' }
export const DISTRICTS = { file: dataPath('real/mixed-case.zip'), field: 'SENDISTNUM' }
export const EXTENT: Bounds = [33_800, 662_700, 330_900, 959_800]

/** Debian's Python, which is the one that python3-gdal serves. */
export const PYTHON = '/usr/bin/python3'
export const NUMPY_PEER = [PYTHON, path.resolve(__dirname, '../bench/analysis-peer.py')]

/** The command that intersects and cross-tabulates the two with GDAL and NumPy. */
export function numpyFromPolygons(depth: number) {
  const inputs = [TOWNS, DISTRICTS].flatMap(({ file, field }) => [gdalPath(file), field])
  return [...NUMPY_PEER, 'polygons', ...inputs, depth, ...EXTENT]
}
