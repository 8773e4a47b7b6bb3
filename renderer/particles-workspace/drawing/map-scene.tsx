import { useEffect, useMemo, type ReactNode } from 'react'
import type { RunPlace } from '../../../shared/engine/particles/messages'
import { fitBox } from '../../map/create-map'
import type { DrawnLayer } from '../../map/engine-tiles'
import { clampToWorld, worldPixels } from '../../map/frame'
import { useCamera, useMap } from '../../map/map-context'
import { MapView } from '../../map/map-view'
import type { Recipe } from '../../project/layer'
import { useTheme } from '../../theme/use-theme'
import { INKS } from './inks'
import { ParticleCanvas, type CameraFor } from './particle-canvas'

export function MapScene({ place, obstacles }: { place: RunPlace; obstacles?: Recipe }): ReactNode {
  const color = INKS[useTheme()].obstacle
  const id = obstacles?.id
  const layers = useMemo(
    (): DrawnLayer[] =>
      id ? [{ id, opacity: 0.8, style: { colorBy: 'class', palette: 'categories', outlines: true, color } }] : [],
    [id, color],
  )
  return (
    <MapView label="Particles on the map" frame={place.frame} layers={layers}>
      <Overlay place={place} />
    </MapView>
  )
}

function Overlay({ place }: { place: RunPlace }): ReactNode {
  const map = useMap()
  const { center, zoom } = useCamera()
  // By value, so that a new run in the same place leaves the map where the user put it.
  const [[left, top], [right, bottom]] = place.box
  useEffect(() => {
    // After the other effects, so that the scale bar is listening by then.
    queueMicrotask(() => fitBox(map, [clampToWorld([left, top]), clampToWorld([right, bottom])]))
  }, [map, left, top, right, bottom])

  const cameraFor: CameraFor = (width, height) => {
    const [x, y] = [(2 * worldPixels(zoom)) / width, (-2 * worldPixels(zoom)) / height]
    return [
      x,
      0,
      0,
      0,
      0,
      y,
      0,
      0,
      0,
      0,
      0,
      0,
      x * (place.origin[0] - center[0]),
      y * (place.origin[1] - center[1]),
      0,
      1,
    ]
  }
  return <ParticleCanvas cameraFor={cameraFor} />
}
