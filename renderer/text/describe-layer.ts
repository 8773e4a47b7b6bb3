import type { Crs } from '../../shared/crs/crs'
import type { Summary } from '../../shared/datasets/summary'
import type { Value } from '../../shared/vector/attribute-table'
import { countOf } from './numbers'

export function describeContents(summary: Summary): string {
  return summary.kind === 'vector'
    ? countOf(summary.features, summary.geometryType)
    : `${countOf(summary.blocks, 'block')}, depth ${summary.grid.depth}`
}

export function describeCrs(crs: Crs | null): string {
  if (!crs) return 'No CRS'
  // ESRI's names have underscores for spaces.
  const name = crs.name.replaceAll('_', ' ')
  return crs.epsg === null ? name : `${name} (EPSG:${crs.epsg})`
}

export function describeValue(value: Value): string {
  if (value === null) return '(no value)'
  return value === '' ? '(blank)' : String(value)
}
