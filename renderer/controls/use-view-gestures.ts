import { useRef, type DOMAttributes, type PointerEvent, type WheelEvent } from 'react'

/** How a kind of view moves. Distances are in units of `unitOf`, rightwards and downwards. */
export interface ViewMoves<View> {
  /** Absent for a flat view, which every drag pans. */
  orbit?: (view: View, right: number, down: number) => View
  pan: (view: View, right: number, down: number) => View
  /** Above 1 magnifies. What lies at the given place from the middle stays there. */
  magnify: (view: View, factor: number, right: number, down: number) => View
  /** In pixels. */
  unitOf: (pane: DOMRect) => number
  /** How far an arrow key moves. */
  keyStep: number
}

interface ViewState<View> {
  latest: () => View
  moveTo: (view: View) => void
  onRelease?: () => void
  /** The key that calls `reset`. */
  resetKey: string
  reset: () => void
}

const ZOOM_STEP = 1.25

const ARROWS: Partial<Record<string, [right: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

const paneOf = ({ target, currentTarget }: PointerEvent | WheelEvent): DOMRect =>
  (target instanceof HTMLCanvasElement ? target : currentTarget).getBoundingClientRect()

/** Dragging orbits, or with Shift or another button pans; the wheel zooms; and the keys do all three. */
export function useViewGestures<View>(
  { orbit, pan, magnify, unitOf, keyStep }: ViewMoves<View>,
  { latest, moveTo, onRelease, resetKey, reset }: ViewState<View>,
): DOMAttributes<HTMLElement> {
  // A drag is measured from its start, so that a view that rounds its figures does not drift.
  const drag = useRef<{ x: number; y: number; unit: number; from: View; move: typeof pan }>(null)
  return {
    onPointerDown(event) {
      const move = orbit && event.button === 0 && !event.shiftKey ? orbit : pan
      drag.current = { x: event.clientX, y: event.clientY, unit: unitOf(paneOf(event)), from: latest(), move }
      event.currentTarget.setPointerCapture(event.pointerId)
    },
    onPointerMove({ clientX, clientY }) {
      if (!drag.current) return
      const { x, y, unit, from, move } = drag.current
      if (clientX !== x || clientY !== y) moveTo(move(from, (clientX - x) / unit, (clientY - y) / unit))
    },
    onLostPointerCapture() {
      drag.current = null
      onRelease?.()
    },
    onContextMenu: (event) => event.preventDefault(),
    onWheel(event) {
      const pane = paneOf(event)
      const notches = Math.min(Math.max(event.deltaY / (event.deltaMode === 0 ? 100 : 3), -3), 3)
      const [right, down] = [event.clientX - pane.left - pane.width / 2, event.clientY - pane.top - pane.height / 2]
      moveTo(magnify(latest(), ZOOM_STEP ** -notches, right / unitOf(pane), down / unitOf(pane)))
    },
    onKeyDown(event) {
      const { key, shiftKey, ctrlKey, metaKey, altKey } = event
      if (ctrlKey || metaKey || altKey) return
      const arrow = ARROWS[key]
      if (arrow && orbit && !shiftKey) moveTo(orbit(latest(), keyStep * arrow[0], keyStep * arrow[1]))
      // As on a map, an arrow shows what lies that way.
      else if (arrow) moveTo(pan(latest(), -keyStep * arrow[0], -keyStep * arrow[1]))
      else if (key === '+' || key === '=') moveTo(magnify(latest(), ZOOM_STEP, 0, 0))
      else if (key === '-') moveTo(magnify(latest(), 1 / ZOOM_STEP, 0, 0))
      else if (key === resetKey) reset()
      else return
      event.preventDefault()
    },
  }
}
