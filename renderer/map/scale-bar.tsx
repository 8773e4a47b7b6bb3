import type { ReactNode } from 'react'
import { EARTH_RADIUS } from '../../shared/crs/crs'
import type { Frame } from '../../shared/engine/protocol'
import { formatLength } from '../text/numbers'
import { toLngLat, worldPixels, type Camera } from './frame'
import { useCamera } from './map-context'
import './scale-bar.css'

const LONGEST_PIXELS = 130

/** True at the middle of the map. */
export function scaleOf(frame: Frame, { center, zoom }: Camera): { text: string; pixels: number } {
  const worldSide =
    frame.type === 'plane'
      ? frame.extent[2] - frame.extent[0]
      : 2 * Math.PI * EARTH_RADIUS * Math.cos((toLngLat(center)[1] * Math.PI) / 180)
  const perPixel = worldSide / worldPixels(zoom)
  const longest = perPixel * LONGEST_PIXELS
  const power = 10 ** Math.floor(Math.log10(longest))
  const length = power * ([5, 2].find((step) => step * power <= longest) ?? 1)
  return { text: formatLength(frame.type === 'earth' ? length : null, length), pixels: length / perPixel }
}

export function ScaleBar({ frame }: { frame: Frame }): ReactNode {
  const { text, pixels } = scaleOf(frame, useCamera())
  return (
    <div className="scale-bar" role="img" aria-label={`Scale bar: ${text}`}>
      {text}
      <span style={{ width: pixels }} />
    </div>
  )
}
