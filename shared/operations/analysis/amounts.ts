import { DataError } from '../../jobs/errors'
import type { RegionTree } from '../../region/tree'
import { DISTANCE, METRES_IN, PATCH_SIZE, SQUARE_METRES_IN } from './parameters'

/** In metres, or in the grid's own units if it has no CRS. */
export function distanceOn(tree: RegionTree, text: string): number {
  const [, number, unit] = DISTANCE.form.pattern.exec(text) ?? []
  return Number(number) * (unit ? sizeOf(unit, METRES_IN, tree) : 1)
}

export function patchSizeOn(tree: RegionTree, text: string): { minimum: number; measure: 'cells' | 'area' } {
  const [, number, unit = 'cells'] = PATCH_SIZE.form.pattern.exec(text) ?? []
  if (unit.toLowerCase() === 'cells') return { minimum: Number(number), measure: 'cells' }
  return { minimum: Number(number) * sizeOf(unit, SQUARE_METRES_IN, tree), measure: 'area' }
}

function sizeOf(unit: string, sizes: Readonly<Record<string, number>>, { name, grid }: RegionTree): number {
  if (grid.crs) return sizes[unit.toLowerCase()]
  throw new DataError(
    `${name} has no CRS, so "${unit}" has no size on it. Leave out the unit, or give the layer a CRS with convert --crs.`,
  )
}
