import { useEffect, useRef, type DOMAttributes, type KeyboardEvent, type PointerEvent, type WheelEvent } from 'react'
import { orbit, pan, unaimed, zoom, type AimedPose, type Pose } from './pose'
import { useViewing } from './viewing'

/** A camera that has been still for this long gets its full picture. */
const REST_MS = 180
/** In shares of the view's width: five degrees of orbit. */
const KEY_STEP = 1 / 48
const ZOOM_STEP = 1.2

const ARROWS: Partial<Record<string, [right: number, down: number]>> = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
}

/** Handlers that move the camera. `keep` is told where it came to rest. */
export function useOrbit(pose: AimedPose | null, keep: (pose: Pose) => void): DOMAttributes<HTMLElement> {
  const drag = useRef<{ x: number; y: number; width: number; from: AimedPose; move: typeof orbit }>(null)
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)
  useEffect(() => () => clearTimeout(timer.current), [])
  if (!pose) return {}

  const latest = (): AimedPose => useViewing.getState().moving ?? pose
  const rest = (): void => {
    clearTimeout(timer.current)
    const { moving } = useViewing.getState()
    if (moving) keep(moving)
    useViewing.setState({ moving: null })
  }
  const moveTo = (moving: AimedPose): void => {
    useViewing.setState({ moving })
    clearTimeout(timer.current)
    timer.current = setTimeout(rest, REST_MS)
  }
  const paneOf = ({ target, currentTarget }: PointerEvent | WheelEvent): DOMRect =>
    (target instanceof HTMLCanvasElement ? target : currentTarget).getBoundingClientRect()

  return {
    onPointerDown(event: PointerEvent) {
      const move = event.button === 0 && !event.shiftKey ? orbit : pan
      drag.current = { x: event.clientX, y: event.clientY, width: paneOf(event).width, from: latest(), move }
      event.currentTarget.setPointerCapture(event.pointerId)
    },
    onPointerMove({ clientX, clientY }: PointerEvent) {
      if (!drag.current) return
      const { x, y, width, from, move } = drag.current
      if (clientX !== x || clientY !== y) moveTo(move(from, (clientX - x) / width, (clientY - y) / width))
    },
    onLostPointerCapture() {
      drag.current = null
      rest()
    },
    onContextMenu: (event) => event.preventDefault(),
    onWheel(event: WheelEvent) {
      const { left, top, width, height } = paneOf(event)
      const notches = Math.min(Math.max(event.deltaY / (event.deltaMode === 0 ? 100 : 3), -3), 3)
      const [right, down] = [event.clientX - left - width / 2, event.clientY - top - height / 2]
      moveTo(zoom(latest(), ZOOM_STEP ** notches, right / width, down / width))
    },
    onKeyDown(event: KeyboardEvent) {
      const { key, shiftKey, ctrlKey, metaKey, altKey } = event
      const arrow = ARROWS[key]
      if (ctrlKey || metaKey || altKey) return
      if (arrow) moveTo((shiftKey ? pan : orbit)(latest(), ...arrow))
      else if (key === '+' || key === '=') moveTo(zoom(latest(), 1 / ZOOM_STEP))
      else if (key === '-') moveTo(zoom(latest(), ZOOM_STEP))
      else if (key === 'Home') {
        rest()
        keep(unaimed(pose))
      } else return
      event.preventDefault()
    },
  }
}
