import type { ReactNode } from 'react'
import type { WorldPoint } from '../../shared/engine/protocol'
import { worldPixels } from './frame'
import { useCamera } from './map-context'
import './highlight.css'

interface HighlightProps {
  ring?: readonly WorldPoint[]
  point?: WorldPoint
}

/** Marks a ring and a point. Drawn over the map, so that it is exact at any zoom and needs no new map frame. */
export function Highlight({ ring, point }: HighlightProps): ReactNode {
  const { center, zoom } = useCamera()
  const scale = worldPixels(zoom)
  const place = ([x, y]: WorldPoint): [number, number] => [(x - center[0]) * scale, (y - center[1]) * scale]
  const outline = ring?.length ? `M${ring.map(place).join('L')}Z` : ''
  const cross = point ? `M${place(point).join()}m-6,0h12m-6,-6v12` : ''
  return (
    <svg className="highlight" aria-hidden>
      <path className="highlight-halo" d={outline + cross} />
      <path d={outline + cross} />
    </svg>
  )
}
