import { ArrowDown, ArrowUp } from 'lucide-react'
import { useEffect, useId, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react'
import type { Value } from '../../shared/vector/attribute-table'
import { roundDecimals } from '../text/numbers'
import { Splitter } from './splitter'
import { ROW_HEIGHT, useGridViewport } from './use-grid-viewport'
import { usePages, type LoadCells, type Span } from './use-pages'
import './data-grid.css'

export interface GridColumn {
  name: string
  numeric?: boolean
  /** Whether its values are short, as whole numbers are. */
  narrow?: boolean
}

export interface GridSelection {
  has: (row: number) => boolean
  change: (rows: Span, mode: 'replace' | 'add' | 'toggle') => void
}

interface DataGridProps {
  label: string
  columns: readonly GridColumn[]
  rowCount: number
  load: LoadCells
  /** What heads a row; its place, from 1, unless given. */
  rowLabel?: (row: number) => number
  sort?: { column: number; descending: boolean }
  onSort?: (column: number) => void
  selection?: GridSelection
  /** On Enter or a double click. */
  onOpen?: (row: number) => void
  /** Each new object scrolls to its row. */
  reveal?: { row: number }
}

/** The row of the column names. */
const HEADER = -1
const LABEL_WIDTH = 60
/** As many as fit a column. A cell's tooltip has them all. */
const SHOWN_DIGITS = 12

const clamp = (value: number, min: number, max: number): number => Math.max(Math.min(value, max), min)
const range = ([first, end]: Span): number[] => Array.from({ length: Math.max(end - first, 0) }, (_, i) => first + i)

/** A table of any length and width. It loads and renders only the cells in view. */
export function DataGrid({
  label,
  columns,
  rowCount,
  load,
  rowLabel,
  sort,
  onSort,
  selection,
  onOpen,
  reveal,
}: DataGridProps): ReactNode {
  const id = useId()
  const { box, top, left, width, height, scrollHeight, measure, showRow } = useGridViewport(rowCount)
  const [resized, setResized] = useState<Readonly<Record<number, number | undefined>>>({})
  /** `anchor` is the row that Shift extends a selection from. */
  const [cursor, setCursor] = useState({ row: HEADER, column: 0, anchor: 0, reveal: undefined as typeof reveal })
  if (reveal && cursor.reveal !== reveal) setCursor({ ...cursor, row: reveal.row, anchor: reveal.row, reveal })
  useEffect(() => {
    if (reveal) showRow(reveal.row)
  }, [reveal, showRow])

  const edges = [LABEL_WIDTH]
  columns.forEach(({ name, narrow }, i) =>
    edges.push(edges[i] + (resized[i] ?? clamp(7.5 * name.length + 36, narrow ? 96 : 150, 260))),
  )
  const rows: Span = [Math.floor(top / ROW_HEIGHT), Math.min(Math.ceil((top + height) / ROW_HEIGHT) - 1, rowCount)]
  const edgesBefore = (x: number): number => edges.filter((edge) => edge < x).length
  const shown: Span = [Math.max(edgesBefore(left) - 2, 0), Math.min(edgesBefore(left + width) + 1, columns.length)]
  const valueAt = usePages(load, rows, shown, rowCount, columns.length)
  const activeRow = Math.min(cursor.row, rowCount - 1)

  const goTo = (row: number, column: number, event: MouseEvent | KeyboardEvent, selects: boolean): void => {
    const adds = event.ctrlKey || event.metaKey
    const anchor = event.shiftKey || !selects ? Math.min(cursor.anchor, rowCount - 1) : row
    setCursor({ ...cursor, row, column, anchor: Math.max(anchor, 0) })
    if (row === HEADER) return
    showRow(row)
    const mode = adds ? (event.shiftKey ? 'add' : 'toggle') : 'replace'
    if (selects) selection?.change([Math.min(row, anchor), Math.max(row, anchor) + 1], mode)
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event
    const control = event.ctrlKey || event.metaKey
    const page = Math.max(Math.floor(height / ROW_HEIGHT) - 2, 1)
    const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page }[key]
    const far = { Home: -Infinity, End: Infinity }[key]
    const across = { ArrowLeft: -1, ArrowRight: 1 }[key] ?? (control ? undefined : far)
    if (across) {
      const column = clamp(cursor.column + across, 0, columns.length - 1)
      setCursor({ ...cursor, column })
      box.current?.scrollTo({ left: clamp(left, edges[column + 1] - width, edges[column] - LABEL_WIDTH) })
    } else if (down ?? far) {
      const highest = key === 'ArrowUp' || rowCount === 0 ? HEADER : 0
      goTo(clamp(activeRow + (down ?? far ?? 0), highest, rowCount - 1), cursor.column, event, !control || shiftKey)
    } else if (key === 'Enter' || key === ' ') {
      if (activeRow === HEADER) onSort?.(cursor.column)
      else if (key === 'Enter') onOpen?.(activeRow)
      else selection?.change([activeRow, activeRow + 1], 'toggle')
    } else if (control && key === 'a') selection?.change([0, rowCount], 'replace')
    else if (key === 'Escape' && selection) selection.change([0, 0], 'replace')
    else return
    event.preventDefault()
  }

  const cellProps = (row: number, column: number): object => ({
    id: `${id}-${row}-${column}`,
    'aria-colindex': column + 2,
    'data-active': (row === activeRow && column === cursor.column) || undefined,
    'data-numeric': columns[column].numeric || undefined,
    style: { left: edges[column], width: edges[column + 1] - edges[column] },
  })
  const cursorShown = range(shown).includes(cursor.column) && (activeRow === HEADER || range(rows).includes(activeRow))

  return (
    <div
      ref={box}
      className="data-grid scrolls"
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rowCount + 1}
      aria-colcount={columns.length + 1}
      aria-multiselectable={selection && true}
      aria-readonly
      aria-activedescendant={cursorShown ? `${id}-${activeRow}-${cursor.column}` : undefined}
      onScroll={measure}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: scrollHeight, width: edges[columns.length], minWidth: '100%' }}>
        <div role="rowgroup" className="data-grid-window" style={{ height: Math.min(height, scrollHeight) }}>
          <div role="row" aria-rowindex={1} className="data-grid-header">
            <div role="columnheader" aria-colindex={1} className="data-grid-label" style={{ width: LABEL_WIDTH }}>
              #
            </div>
            {range(shown).map((column) => {
              const order = sort?.column === column ? (sort.descending ? 'descending' : 'ascending') : undefined
              return (
                <div
                  key={column}
                  role="columnheader"
                  aria-sort={order}
                  title={columns[column].name}
                  {...cellProps(HEADER, column)}
                  onClick={(event) => {
                    goTo(HEADER, column, event, false)
                    onSort?.(column)
                  }}
                >
                  <span className="truncate">{columns[column].name}</span>
                  {order && (order === 'ascending' ? <ArrowUp /> : <ArrowDown />)}
                  <Splitter
                    axis="x"
                    size={edges[column + 1] - edges[column]}
                    min={40}
                    max={1200}
                    onResize={(size) => setResized({ ...resized, [column]: size })}
                  />
                </div>
              )
            })}
          </div>
          {range(rows).map((row) => (
            <div
              key={row}
              role="row"
              aria-rowindex={row + 2}
              aria-selected={selection?.has(row)}
              style={{ top: (row + 1) * ROW_HEIGHT - top }}
              onClick={(event) => {
                const x = event.clientX - event.currentTarget.getBoundingClientRect().left
                goTo(row, clamp(edgesBefore(x) - 1, 0, columns.length - 1), event, true)
              }}
              onDoubleClick={() => onOpen?.(row)}
            >
              <div role="rowheader" aria-colindex={1} className="data-grid-label" style={{ width: LABEL_WIDTH }}>
                {rowLabel?.(row) ?? row + 1}
              </div>
              {range(shown).map((column) => cell(valueAt(row, column), column, cellProps(row, column)))}
            </div>
          ))}
        </div>
      </div>
    </div>
  )
}

function cell(value: Value | undefined, key: number, props: object): ReactNode {
  const text = value === undefined ? '' : value === null ? 'null' : String(value)
  return (
    <div key={key} role="gridcell" title={text} data-missing={value === null || undefined} {...props}>
      {typeof value === 'number' ? roundDecimals(value, SHOWN_DIGITS) : text}
    </div>
  )
}
