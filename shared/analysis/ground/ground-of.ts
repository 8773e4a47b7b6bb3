import { EARTH_RADIUS, WEB_MERCATOR } from '../../crs/crs'
import { cellSize, type Grid } from '../../grid/grid'
import { UserError, CancelledError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { CylinderGround } from './cylinder-ground'
import { Ellipsoid, RADIANS, WGS84_ELLIPSOID } from './ellipsoid'
import { FlatGround } from './flat-ground'
import type { Ground } from './ground'
import { surveyMesh } from './mesh-ground'

/** Measures on the ellipsoid of the grid's own datum. Where that cannot be done, it warns and measures on the map. */
export async function groundOf(grid: Grid, job: Job): Promise<Ground> {
  const { crs, extent } = grid
  const size = cellSize(grid)
  if (!crs) return new FlatGround(size, null)
  if (crs.epsg === WEB_MERCATOR.epsg) {
    const [step, north] = [size / EARTH_RADIUS, extent[3] / EARTH_RADIUS]
    return new CylinderGround({ ellipsoid: WGS84_ELLIPSOID, mercator: true, step, north })
  }
  try {
    const { datum, unit } = (await import('../../crs/parse')).systemOf(crs.definition)
    const ellipsoid = new Ellipsoid(datum.semiMajorAxis, datum.inverseFlattening)
    if (crs.geographic) {
      const angle = unit.size * RADIANS
      return new CylinderGround({ ellipsoid, mercator: false, step: size * angle, north: extent[3] * angle })
    }
    const route = await (await import('../../crs/route')).createRoute(crs, crs)
    const mesh = await surveyMesh({ ...grid, crs }, route.from, ellipsoid, job)
    if (mesh) return mesh
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof CancelledError) throw error
  }
  job.warn(`This grid in ${crs.name} cannot be placed on the earth, so areas and lengths are those on the map.`)
  return new FlatGround(size * crs.metresPerUnit, 'metre')
}
