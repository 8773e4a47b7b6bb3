import type { Crs } from '../../shared/crs/crs'
import type { Summary } from '../../shared/datasets/summary'
import { METHOD_NAMES } from '../../shared/edge-trees/edge-tree'
import type { Value } from '../../shared/vector/attribute-table'
import type { TextEncoding } from '../../shared/vector/layer'
import { countOf } from './numbers'

export function describeContents(summary: Summary): string {
  switch (summary.kind) {
    case 'vector':
      return countOf(summary.features, summary.geometryType)
    case 'region':
      return `${countOf(summary.blocks, 'block')}, depth ${summary.grid.depth}`
    case 'edge-tree':
      return `${METHOD_NAMES[summary.method]}, ${countOf(summary.nodes, 'node')}`
    case 'table':
      return countOf(summary.rows, 'row')
    case 'file':
      return summary.fileName
  }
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

export function describeClass(entry: { class: number; value: Value }): string {
  return entry.class === 0 ? '(empty)' : describeValue(entry.value)
}

/** Tables and unparsed files have no place on the map. */
export function isDrawable({ kind }: Summary): boolean {
  return kind !== 'table' && kind !== 'file'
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
