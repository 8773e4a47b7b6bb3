import type { ReactNode } from 'react'
import { EARTH_RADIUS, type Crs } from '../../shared/crs/crs'
import type { Frame } from '../../shared/engine/protocol'
import { formatMetres, formatRounded, unitOf } from '../text/numbers'
import { toLngLat, worldPixels, type Camera } from './frame'
import { useCamera } from './map-context'
import './scale-bar.css'

const LONGEST_PIXELS = 130

/** True at the middle of the map. */
export function scaleOf(frame: Frame, { center, zoom }: Camera, crs?: Crs | null): { text: string; pixels: number } {
  const worldSide =
    frame.type === 'plane'
      ? frame.extent[2] - frame.extent[0]
      : 2 * Math.PI * EARTH_RADIUS * Math.cos((toLngLat(center)[1] * Math.PI) / 180)
  const perPixel = worldSide / worldPixels(zoom)
  const longest = perPixel * LONGEST_PIXELS
  const power = 10 ** Math.floor(Math.log10(longest))
  const length = power * ([5, 2].find((step) => step * power <= longest) ?? 1)
  const text = frame.type === 'earth' ? formatMetres(length) : `${formatRounded(length)} ${unitOf(crs)}`
  return { text, pixels: length / perPixel }
}

export function ScaleBar({ frame, crs }: { frame: Frame; crs?: Crs | null }): ReactNode {
  const { text, pixels } = scaleOf(frame, useCamera(), crs)
  return (
    <div className="scale-bar" role="img" aria-label={`Scale bar: ${text}`}>
      {text}
      <span style={{ width: pixels }} />
    </div>
  )
}
