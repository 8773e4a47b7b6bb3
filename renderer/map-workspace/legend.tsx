import { useMemo, useState, type ReactNode } from 'react'
import type { LayerStyle } from '../../shared/drawing/style'
import { TextInput } from '../controls/inputs'
import { EmptyState, Panel } from '../controls/panel'
import { VirtualList } from '../controls/virtual-list'
import { countOf } from '../text/numbers'
import { legendEntries, type TreeSummary } from './legend-entries'
import './legend.css'

const ROW_PIXELS = 22

/** More classes than this get a search box. */
const SHORT_LEGEND = 12

export function Legend({
  summary,
  style: { colorBy, palette },
}: {
  summary: TreeSummary
  style: LayerStyle
}): ReactNode {
  const [query, setQuery] = useState('')
  const entries = useMemo(() => legendEntries(summary, { colorBy, palette }), [summary, colorBy, palette])
  const matches = useMemo(
    () => entries.filter(({ label }) => label.toLowerCase().includes(query.toLowerCase())),
    [entries, query],
  )
  const byKind = colorBy === 'kind' && summary.kind === 'edge-tree'
  const byClass = colorBy !== 'level' && !byKind
  return (
    <Panel
      title="Legend"
      className="legend-panel"
      aside={
        <span className="muted">
          {byClass ? countOf(entries.length, 'class', 'classes') : countOf(entries.length, byKind ? 'kind' : 'level')}
        </span>
      }
    >
      {byClass && entries.length > SHORT_LEGEND && (
        <div className="legend-search">
          <TextInput
            type="search"
            aria-label="Find a class"
            placeholder="Find a class"
            value={query}
            onChange={setQuery}
          />
        </div>
      )}
      {matches.length === 0 ? (
        <EmptyState>
          {query
            ? 'No class matches.'
            : 'Every cell is empty. Rasterize again at a greater depth, or with the Touched rule.'}
        </EmptyState>
      ) : (
        <>
          <div className="legend-row legend-head muted">
            <span className="spacer truncate">
              {byClass ? (summary.field ?? 'Value') : byKind ? 'Kind' : 'Largest first'}
            </span>
            {byKind && 'Leaves'}
            {summary.kind === 'region' && (byClass ? 'Cells' : 'Blocks')}
          </div>
          <VirtualList key={query} label="Legend entries" items={matches} rowHeight={ROW_PIXELS}>
            {({ label, color, figure }) => (
              <div className="legend-row">
                <span className="legend-swatch" style={{ background: color() }} />
                <span className="spacer truncate" title={label}>
                  {label}
                </span>
                <span className="muted figure">{figure()}</span>
              </div>
            )}
          </VirtualList>
        </>
      )}
    </Panel>
  )
}
