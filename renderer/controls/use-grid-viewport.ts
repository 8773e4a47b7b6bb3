import { useCallback, useEffect, useRef, useState, type RefObject } from 'react'

export const ROW_HEIGHT = 24

/** Browsers cap an element's height. A longer table scrolls by more than a pixel for each of the scroll bar's. */
const TALLEST = 8e6

export interface GridViewport {
  box: RefObject<HTMLDivElement | null>
  /** Pixels: how far the rows and columns are scrolled, and the size of the box, header included. */
  top: number
  left: number
  width: number
  height: number
  scrollHeight: number
  measure: () => void
  /** Scrolls no further than it must. */
  showRow: (row: number) => void
}

export function useGridViewport(rowCount: number): GridViewport {
  const box = useRef<HTMLDivElement>(null)
  const [{ scrollTop, left, width, height }, setMeasures] = useState({ scrollTop: 0, left: 0, width: 0, height: 0 })
  const measure = useCallback(() => {
    const at = box.current
    if (at)
      setMeasures({ scrollTop: at.scrollTop, left: at.scrollLeft, width: at.clientWidth, height: at.clientHeight })
  }, [])
  useEffect(() => {
    const observer = new ResizeObserver(measure)
    if (box.current) observer.observe(box.current)
    return () => observer.disconnect()
  }, [measure])

  const fullHeight = (rowCount + 1) * ROW_HEIGHT
  const scrollHeight = Math.min(fullHeight, TALLEST)
  const stretch = fullHeight > TALLEST ? (fullHeight - height) / (TALLEST - height) : 1
  const showRow = useCallback(
    (row: number) => {
      const at = box.current
      if (!at) return
      const least = Math.ceil(((row + 2) * ROW_HEIGHT - at.clientHeight) / stretch)
      at.scrollTop = Math.min(Math.max(at.scrollTop, least), Math.floor((row * ROW_HEIGHT) / stretch))
    },
    [stretch],
  )
  const top = Math.max(Math.min(Math.round(scrollTop * stretch), fullHeight - height), 0)
  return { box, top, left, width, height, scrollHeight, measure, showRow }
}
