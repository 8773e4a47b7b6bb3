import type { Crs } from '../../shared/crs/crs'
import type { Summary } from '../../shared/datasets/summary'
import type { Value } from '../../shared/vector/attribute-table'
import type { TextEncoding } from '../../shared/vector/layer'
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

const ENCODING_REASONS: Record<string, string | undefined> = {
  option: 'as chosen here',
  cpg: 'which the .cpg file declares',
  'language-byte': "which the .dbf file's language byte stands for",
  detected: 'guessed from the text itself, since the file does not say',
}

export function describeEncoding({ name, source }: TextEncoding): string {
  return `Read as ${name}, ${ENCODING_REASONS[source] ?? 'which the file declares'}.`
}
