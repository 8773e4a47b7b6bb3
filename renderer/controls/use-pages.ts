import { useEffect, useMemo, useReducer } from 'react'
import type { Value } from '../../shared/vector/attribute-table'

/** From the first up to, and without, the end. */
export type Span = readonly [first: number, end: number]

/** Gives rows of values. A new function means new data, so memoize it. */
export type LoadCells = (rows: Span, columns: Span) => Promise<readonly (readonly Value[])[]>

const PAGE_ROWS = 128
const PAGE_COLUMNS = 16
/** Loaded on both sides of the view, so that steady scrolling meets no blank row. */
const SPARE_ROWS = 64
const KEPT_PAGES = 64

/** Keeps the pages around the view at hand. A cell is undefined until its page arrives. */
export function usePages(
  load: LoadCells,
  rows: Span,
  columns: Span,
  rowCount: number,
  columnCount: number,
): (row: number, column: number) => Value | undefined {
  const cache = useMemo(() => ({ load, pages: new Map<string, Awaited<ReturnType<LoadCells>>>() }), [load])
  const [, redraw] = useReducer((count: number) => count + 1, 0)
  const top = Math.floor(Math.max(rows[0] - SPARE_ROWS, 0) / PAGE_ROWS)
  const bottom = Math.ceil(Math.min(rows[1] + SPARE_ROWS, rowCount) / PAGE_ROWS)
  const left = Math.floor(columns[0] / PAGE_COLUMNS)
  const right = Math.ceil(columns[1] / PAGE_COLUMNS)

  useEffect(() => {
    const { pages } = cache
    for (let down = top; down < bottom; down++) {
      for (let across = left; across < right; across++) {
        const key = `${down} ${across}`
        const page = pages.get(key)
        // A map keeps the order of insertion, so the pages longest out of view come first.
        pages.delete(key)
        pages.set(key, page ?? [])
        if (page) continue
        cache
          .load(
            [down * PAGE_ROWS, Math.min((down + 1) * PAGE_ROWS, rowCount)],
            [across * PAGE_COLUMNS, Math.min((across + 1) * PAGE_COLUMNS, columnCount)],
          )
          .then(
            (cells) => {
              if (pages.has(key)) pages.set(key, cells)
              redraw()
            },
            () => pages.delete(key),
          )
      }
    }
    for (const key of [...pages.keys()].slice(0, -KEPT_PAGES)) pages.delete(key)
  }, [cache, top, bottom, left, right, rowCount, columnCount])

  return (row, column) =>
    cache.pages.get(`${Math.floor(row / PAGE_ROWS)} ${Math.floor(column / PAGE_COLUMNS)}`)?.[row % PAGE_ROWS]?.[
      column % PAGE_COLUMNS
    ]
}
