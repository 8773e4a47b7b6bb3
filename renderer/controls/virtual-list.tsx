import { useEffect, useRef, useState, type ReactNode } from 'react'

interface VirtualListProps<Item> {
  label: string
  items: readonly Item[]
  /** In pixels; the same for every row. */
  rowHeight: number
  children: (item: Item) => ReactNode
}

const SPARE_ROWS = 8

/** A scrolling list that renders only the rows in view. */
export function VirtualList<Item>({ label, items, rowHeight, children }: VirtualListProps<Item>): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  const [top, setTop] = useState(0)
  const [height, setHeight] = useState(0)
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setHeight(entry.contentRect.height))
    if (box.current) observer.observe(box.current)
    return () => observer.disconnect()
  }, [])
  const first = Math.max(Math.floor(top / rowHeight) - SPARE_ROWS, 0)
  const end = Math.ceil((top + height) / rowHeight) + SPARE_ROWS
  return (
    <div
      ref={box}
      className="scrolls"
      role="group"
      aria-label={label}
      tabIndex={0}
      onScroll={(event) => setTop(event.currentTarget.scrollTop)}
    >
      <ul style={{ height: items.length * rowHeight, paddingTop: first * rowHeight }}>
        {items.slice(first, end).map((item, offset) => (
          <li
            key={first + offset}
            aria-posinset={first + offset + 1}
            aria-setsize={items.length}
            style={{ height: rowHeight }}
          >
            {children(item)}
          </li>
        ))}
      </ul>
    </div>
  )
}
