import { folderWith } from './folder-with'
import { box, WGS84_PRJ, writeShapefile } from './shapefile'

/**
 * The layer in squares of one degree, from 28° W to 20° W and from 4° N to 4° S: forest with a hole, and a lake. It has
 * no symmetry, so a flip shows, and it lies on open sea at the equator, where the basemap is plain and degrees are square.
 */
export const LAND_USE_PLAN = [
  'ffff....',
  'f..f....',
  'f..f....',
  'ffff....',
  'ffffllll',
  'ffffllll',
  'ffffllll',
  'ffff..ll',
]

/** Returns the path of land-use.shp, in a folder that lasts for the current test. */
export function writeLandUse(): string {
  return writeShapefile(folderWith(), {
    name: 'land-use',
    prj: WGS84_PRJ,
    fields: [{ name: 'USE', type: 'C' }],
    features: [
      { rings: [box(-28, -4, -24, 4), box(-27, 1, -25, 3).toReversed()], values: ['forest'] },
      { rings: [box(-24, -3, -20, 0), box(-22, -4, -20, -3)], values: ['lake'] },
    ],
  })
}
