import { Minus, Plus, Scan } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { IconButton } from '../../controls/button'
import { useViewGestures, type ViewMoves } from '../../controls/use-view-gestures'
import { HOME, matrixOf, panned, turned, zoomed, type Orbit } from './orbit'
import { ParticleCanvas } from './particle-canvas'

const FLAT: ViewMoves<Orbit> = {
  pan: panned,
  magnify: zoomed,
  unitOf: ({ width, height }) => Math.min(width, height),
  keyStep: 0.05,
}
const MOVES = { 2: FLAT, 3: { ...FLAT, orbit: turned } }
const ZOOM_STEP = 1.5

/** A run that is on no map: a square to pan, or a cube to orbit. */
export function SpaceScene({ dimensions }: { dimensions: 2 | 3 }): ReactNode {
  const [orbit, setOrbit] = useState(HOME[dimensions])
  const zoomBy = (factor: number): void => setOrbit(zoomed(orbit, factor))
  const reset = (): void => setOrbit(HOME[dimensions])
  const handlers = useViewGestures(MOVES[dimensions], { latest: () => orbit, moveTo: setOrbit, resetKey: '0', reset })
  return (
    <>
      <div
        className="space-scene"
        role="application"
        aria-label={`Particles. Arrow keys ${dimensions === 3 ? 'orbit' : 'pan'}; plus and minus zoom.`}
        tabIndex={0}
        {...handlers}
      >
        <ParticleCanvas cameraFor={(width, height) => matrixOf(orbit, dimensions, width, height)} />
      </div>
      <div className="map-zoom">
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon={Scan} label="Reset the view" onClick={reset} />
      </div>
    </>
  )
}
