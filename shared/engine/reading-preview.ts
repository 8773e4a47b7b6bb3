import type { Dataset } from '../datasets/dataset'
import { summarize, type Summary } from '../datasets/summary'
import type { AttributeTable } from '../vector/attribute-table'
import type { TextEncoding } from '../vector/layer'

/** What a file gives under some read options. */
export interface ReadingPreview {
  summary: Summary
  encoding: TextEncoding | null
  /** A few text values, those outside ASCII first, since only they tell encodings apart. */
  samples: [field: string, value: string][]
  warnings: readonly string[]
}

const SAMPLES = 6

export function previewReading(dataset: Dataset, warnings: readonly string[]): ReadingPreview {
  const layer = dataset.kind === 'vector' ? dataset : null
  const samples = layer ? sampleText(layer.table) : []
  return { summary: summarize(dataset), encoding: layer?.encoding ?? null, samples, warnings }
}

function sampleText(table: AttributeTable): ReadingPreview['samples'] {
  const fieldOf = new Map<string, string>()
  for (const wanted of [/\P{ASCII}/u, /\S/]) {
    for (const [index, { name, type }] of table.fields.entries()) {
      if (type !== 'text' || fieldOf.size === SAMPLES) continue
      for (const value of table.column(index)) {
        if (typeof value === 'string' && wanted.test(value) && !fieldOf.has(value)) fieldOf.set(value, name)
        if (fieldOf.size === SAMPLES) break
      }
    }
  }
  return [...fieldOf].map(([value, field]) => [field, value])
}
