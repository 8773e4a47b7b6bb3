import { ListChecks, Scan, Search, SquareX } from 'lucide-react'
import { useCallback, useMemo, type ReactNode } from 'react'
import { create } from 'zustand'
import type { TableSummary, VectorSummary } from '../../shared/datasets/summary'
import type { DatasetId } from '../../shared/engine/protocol'
import type { RowQuery } from '../../shared/vector/query-rows'
import { IconButton } from '../controls/button'
import { DataGrid } from '../controls/data-grid'
import { TextInput } from '../controls/inputs'
import { EmptyState } from '../controls/panel'
import { useAnswer } from '../controls/use-answer'
import type { LoadCells } from '../controls/use-pages'
import { engine } from '../engine/engine'
import { reportError } from '../jobs/notices'
import { changeLayer } from '../project/document'
import { onLayerForgotten } from '../project/forgotten-layers'
import type { Layer } from '../project/layer'
import { clearSelection, selectFeatures, useSelections, zoomToSelection } from '../state/selection'
import { countOf, formatCount } from '../text/numbers'
import { FilterBox } from './filter-box'
import { featuresInRows, fileOrder, findOrder, firstRowIn } from './row-order'
import './attribute-table.css'

type TableView = Pick<RowQuery, 'search' | 'sort'> & { selectedOnly?: boolean }

/** Kept for each layer, so that a look at another layer or at the jobs loses nothing. */
const useTableViews = create<Readonly<Record<DatasetId, TableView | undefined>>>(() => ({}))
onLayerForgotten((id) => useTableViews.setState(({ [id]: _forgotten, ...others }) => others, true))

const SEARCH_DELAY_MS = 120
const NO_ROWS = fileOrder(0)

/** Features that a new filter hides leave the selection, or they would be rasterized unseen. */
async function applyFilter(id: DatasetId, filter: string | undefined): Promise<void> {
  changeLayer(id, { filter })
  if (filter === undefined || !useSelections.getState()[id]) return
  try {
    selectFeatures(id, await engine.call('queryRows', { id, query: { where: filter } }), 'keep')
  } catch (error) {
    reportError('The selection could not be filtered', error)
  }
}

export function AttributeTable({ layer, summary }: { layer: Layer; summary: VectorSummary | TableSummary }): ReactNode {
  const { id, filter } = layer
  const view = useTableViews((views) => views[id]) ?? {}
  const change = (part: TableView): void => useTableViews.setState({ [id]: { ...view, ...part } })
  const selection = useSelections((selections) => selections[id])
  const { search, sort, selectedOnly = false } = view
  const features = selectedOnly ? (selection?.list ?? '') : undefined
  const selectable = summary.kind === 'vector'
  const rowCount = selectable ? summary.features : summary.rows

  const ask = useCallback(
    (signal: AbortSignal) => findOrder(id, { where: filter, features, search, sort }, rowCount, signal),
    [id, filter, features, search, sort, rowCount],
  )
  const { value: answer, problem, waiting } = useAnswer(ask, search ? SEARCH_DELAY_MS : 0)
  const order = answer ?? NO_ROWS
  const load = useCallback<LoadCells>(
    (rows, [first, end]) =>
      engine.call('cells', {
        id,
        features: [...featuresInRows(order, rows)],
        fields: Array.from({ length: end - first }, (_, i) => first + i),
      }),
    [id, order],
  )
  const columns = useMemo(
    () =>
      summary.fields.map(({ name, type }) => ({
        name,
        numeric: type === 'integer' || type === 'real',
        narrow: type !== 'text' && type !== 'real',
      })),
    [summary],
  )
  const revealed = selection?.reveal ? selection : undefined
  const reveal = useMemo(() => {
    const row = revealed ? firstRowIn(order, revealed.mask) : -1
    return row < 0 ? undefined : { row }
  }, [revealed, order])

  const all = countOf(rowCount, 'row')
  return (
    <>
      <div className="table-bar">
        <div className="table-box table-search">
          <Search />
          <TextInput
            aria-label="Search"
            placeholder="Search"
            value={search ?? ''}
            onChange={(text) => change({ search: text || undefined })}
          />
        </div>
        <FilterBox fields={summary.fields} filter={filter} onApply={(next) => void applyFilter(id, next)} />
        <span className="muted figure" role="status" aria-label="Rows" aria-busy={waiting}>
          {answer && order.length < rowCount ? `${formatCount(order.length)} of ${all}` : all}
          {selection && `, ${formatCount(selection.count)} selected`}
        </span>
        {selectable && (
          <span className="table-actions">
            <IconButton
              icon={ListChecks}
              label="Show selected only"
              aria-pressed={selectedOnly}
              onClick={() => change({ selectedOnly: !selectedOnly })}
            />
            <IconButton
              icon={Scan}
              label="Zoom to selection"
              disabled={!selection}
              onClick={() => void zoomToSelection(id)}
            />
            <IconButton
              icon={SquareX}
              label="Clear selection"
              disabled={!selection}
              onClick={() => clearSelection(id)}
            />
          </span>
        )}
      </div>
      <div className="table-body">
        <DataGrid
          label={`Attributes of ${layer.name}`}
          columns={columns}
          rowCount={order.length}
          load={load}
          rowLabel={order.featureAt}
          sort={sort && { column: sort.field, descending: sort.descending }}
          onSort={(field) => {
            const again = sort?.field === field
            if (field < columns.length)
              change({ sort: again && sort.descending ? undefined : { field, descending: again } })
          }}
          selection={
            selectable
              ? {
                  has: (row) => selection?.mask[order.featureAt(row)] === 1,
                  change: (rows, mode) => selectFeatures(id, featuresInRows(order, rows), mode),
                }
              : undefined
          }
          onOpen={() => void zoomToSelection(id)}
          reveal={reveal}
        />
        {!waiting && order.length === 0 && (
          <EmptyState>
            {problem ??
              (selectedOnly && !selection
                ? 'Nothing is selected. Click a feature on the map, or hold Shift and drag a box.'
                : 'No row matches.')}
          </EmptyState>
        )}
      </div>
    </>
  )
}
