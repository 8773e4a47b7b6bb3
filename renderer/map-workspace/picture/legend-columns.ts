import type { Layer } from '../../project/layer'
import { formatCount } from '../../text/numbers'
import { legendEntries, type LegendEntry } from '../legend-entries'

export interface LegendRow {
  text: string
  /** A quadtree's name heads its entries; a vector layer is one row. */
  kind: 'heading' | 'area' | 'line' | 'point' | 'note'
  color?: string
  opacity?: number
}

type Shown = Pick<Layer, 'id' | 'name' | 'summary' | 'style' | 'opacity'>

/** By layer, the labels of the classes in view, the largest first. */
export type ClassesInView = Readonly<Record<string, readonly string[] | undefined>>

const MOST_COLUMNS = 3

/** The legend of some layers, in columns of up to `height` rows. If they overflow, the longest lists are cut short. */
export function legendColumns(layers: readonly Shown[], height: number, inView: ClassesInView): LegendRow[][] {
  const lists = layers.map(({ summary, style }) =>
    summary.kind === 'region' || summary.kind === 'edge-tree' ? legendEntries(summary, style) : [],
  )
  const room = MOST_COLUMNS * height
  const rowsWith = (most: number): number => lists.reduce((sum, list) => sum + 1 + Math.min(list.length, most), 0)
  let most = room
  while (most > 1 && rowsWith(most) > room) most--

  const rows = layers.flatMap(({ id, name, summary, style, opacity }, index): LegendRow[] => {
    if (summary.kind === 'vector') {
      const kind = summary.geometryType === 'polygon' ? 'area' : summary.geometryType
      return [{ text: name, kind, color: style.color, opacity }]
    }
    const list = lists[index]
    const shown = list.length > most ? foremost(list, most - 1, inView[id] ?? []) : list
    return [
      { text: name, kind: 'heading' },
      ...shown.map(({ label, color }): LegendRow => ({ text: label, kind: 'area', color: color(), opacity })),
      ...(shown === list
        ? []
        : [{ text: `and ${formatCount(list.length - shown.length)} more`, kind: 'note' } as const]),
    ]
  })
  return Array.from({ length: Math.ceil(rows.length / height) }, (_, i) => rows.slice(i * height, (i + 1) * height))
}

function foremost(entries: readonly LegendEntry[], count: number, inView: readonly string[]): LegendEntry[] {
  const wanted = new Set(inView.slice(0, count))
  return (inView.length > 0 ? entries.filter(({ label }) => wanted.has(label)) : entries).slice(0, count)
}
