import { useRef, type PointerEvent, type ReactNode } from 'react'
import './splitter.css'

interface SplitterProps {
  /** Along x it is the right edge of what it resizes; along y, the top edge. */
  axis: 'x' | 'y'
  /** With a label, the keyboard reaches it too. */
  label?: string
  /** In pixels, like `min` and `max`. */
  size: number
  min: number
  max: number
  onResize: (size: number) => void
}

const KEY_STEP = 24

export function Splitter({ axis, label, size, min, max, onResize }: SplitterProps): ReactNode {
  const sizeAtOrigin = useRef(0)
  const along = (event: PointerEvent): number => (axis === 'x' ? event.clientX : -event.clientY)
  const resize = (wanted: number): void => onResize(Math.round(Math.max(Math.min(wanted, max), min)))
  return (
    <div
      className={`splitter splitter-${axis}`}
      role="separator"
      aria-label={label}
      aria-hidden={!label}
      aria-orientation={axis === 'x' ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      tabIndex={label ? 0 : undefined}
      onClick={(event) => event.stopPropagation()}
      onPointerDown={(event) => {
        sizeAtOrigin.current = size - along(event)
        event.currentTarget.setPointerCapture(event.pointerId)
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) resize(sizeAtOrigin.current + along(event))
      }}
      onKeyDown={({ key }) => {
        const steps = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 }[key]
        if (steps) resize(size + steps * KEY_STEP)
      }}
    />
  )
}
