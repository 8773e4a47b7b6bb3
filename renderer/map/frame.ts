import type { Frame, WorldBox, WorldPoint } from '../../shared/engine/protocol'
import { boundsIntersect, type Bounds } from '../../shared/grid/bounds'
import type { Layer } from '../project/layer'

export type { WorldBox }

export interface Camera {
  center: WorldPoint
  zoom: number
}

type Placed = Pick<Layer, 'summary' | 'earthBounds'>

export const EARTH: Frame = { type: 'earth' }

/** A plane's side, in sides of the layer that it is made for: room to pan, and for a grid that grows east or south. */
const PLANE_MARGIN = 8

/** A layer this many times smaller than the plane gets a plane of its own, or the map could not zoom in on its cells. */
const SMALLEST_SHARE = 1 / 1024

export function toWorld(lng: number, lat: number): WorldPoint {
  const y = 0.5 - Math.asinh(Math.tan((Math.min(Math.max(lat, -90), 90) * Math.PI) / 180)) / (2 * Math.PI)
  return [lng / 360 + 0.5, y]
}

export function toLngLat([x, y]: WorldPoint): [lng: number, lat: number] {
  return [(x - 0.5) * 360, (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI]
}

export function clampToWorld([x, y]: WorldPoint): WorldPoint {
  return [Math.min(Math.max(x, 0), 1), Math.min(Math.max(y, 0), 1)]
}

export function earthBox([west, south, east, north]: Bounds): WorldBox {
  // The map shows one copy of the world, so a layer across the antimeridian lies at both of its edges.
  const split = west > east || west < -180.5 || east > 180.5
  return [clampToWorld(toWorld(split ? -180 : west, north)), clampToWorld(toWorld(split ? 180 : east, south))]
}

export function drawsIn({ summary, earthBounds }: Placed, frame: Frame): boolean {
  if (frame.type === 'earth') return earthBounds !== null
  return !earthBounds && summary.bounds !== null && boundsIntersect(summary.bounds, frame.extent)
}

/** A frame that shows all of the layer: `current` itself wherever that will do. */
export function frameFor({ summary: { bounds }, earthBounds }: Placed, current: Frame): Frame {
  if (earthBounds) return current.type === 'earth' ? current : EARTH
  if (!bounds) return current
  const [west, south, east, north] = bounds
  const side = Math.max(east - west, north - south) || 1
  if (current.type === 'plane') {
    const [left, bottom, right, top] = current.extent
    const inside = left <= west && bottom <= south && east <= right && north <= top
    if (inside && side >= (right - left) * SMALLEST_SHARE) return current
  }
  const [x, y, half] = [(west + east) / 2, (south + north) / 2, (side * PLANE_MARGIN) / 2]
  return { type: 'plane', extent: [x - half, y - half, x + half, y + half] }
}

/** Null when the layer holds nothing to show in this frame. */
export function boxOf({ summary: { bounds }, earthBounds }: Placed, frame: Frame): WorldBox | null {
  if (frame.type === 'earth') return earthBounds && earthBox(earthBounds)
  if (!bounds) return null
  const [left, , right, top] = frame.extent
  const place = (x: number, y: number): WorldPoint => [(x - left) / (right - left), (top - y) / (right - left)]
  return [place(bounds[0], bounds[3]), place(bounds[2], bounds[1])]
}

/** Screen pixels across the world square. */
export function worldPixels(zoom: number): number {
  return 512 * 2 ** zoom
}
