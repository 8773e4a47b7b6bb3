import { Minus, Plus, Scan } from 'lucide-react'
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode, type WheelEvent } from 'react'
import { IconButton } from '../../controls/button'
import { HOME, matrixOf, panned, turned, zoomed } from './orbit'
import { ParticleCanvas } from './particle-canvas'

const ARROWS: Readonly<Record<string, [number, number] | undefined>> = {
  ArrowLeft: [0.05, 0],
  ArrowRight: [-0.05, 0],
  ArrowUp: [0, 0.05],
  ArrowDown: [0, -0.05],
}
const ZOOM_STEP = 1.5

/** A run that is on no map: a square to pan, or a cube to orbit. */
export function SpaceScene({ dimensions }: { dimensions: 2 | 3 }): ReactNode {
  const [orbit, setOrbit] = useState(HOME[dimensions])
  const zoomBy = (factor: number, x = 0, y = 0): void => setOrbit((now) => zoomed(now, factor, x, y))
  const move = (dx: number, dy: number, pans: boolean): void =>
    setOrbit((now) => (pans || dimensions === 2 ? panned : turned)(now, dx, dy))

  function drag({ currentTarget, pointerId, movementX, movementY, shiftKey }: PointerEvent): void {
    const side = Math.min(currentTarget.clientWidth, currentTarget.clientHeight)
    if (currentTarget.hasPointerCapture(pointerId)) move(movementX / side, movementY / side, shiftKey)
  }

  function wheel({ currentTarget, clientX, clientY, deltaY }: WheelEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect()
    const side = Math.min(width, height)
    zoomBy(Math.exp(-deltaY / 400), (clientX - left - width / 2) / side, (clientY - top - height / 2) / side)
  }

  function press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void {
    if (ctrlKey || metaKey) return
    const arrow = ARROWS[key]
    if (arrow) move(...arrow, shiftKey)
    else if (key === '+' || key === '=') zoomBy(ZOOM_STEP)
    else if (key === '-') zoomBy(1 / ZOOM_STEP)
    else if (key === '0') setOrbit(HOME[dimensions])
  }

  return (
    <>
      <div
        className="space-scene"
        role="application"
        aria-label={`Particles. Arrow keys ${dimensions === 3 ? 'orbit' : 'pan'}; plus and minus zoom.`}
        tabIndex={0}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={drag}
        onWheel={wheel}
        onKeyDown={press}
      >
        <ParticleCanvas cameraFor={(width, height) => matrixOf(orbit, dimensions, width, height)} />
      </div>
      <div className="map-zoom">
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon={Scan} label="Reset the view" onClick={() => setOrbit(HOME[dimensions])} />
      </div>
    </>
  )
}
