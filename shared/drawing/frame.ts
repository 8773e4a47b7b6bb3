import type { Bounds } from '../grid/bounds'
import type { LayerStyle, Theme } from './style'

/** A position in the map's world square: 0, 0 at the top left and 1, 1 at the bottom right, as in MercatorCoordinate. */
export type WorldPoint = [x: number, y: number]

/**
 * What the world square shows. On `earth` it is the web-mercator world, and datasets with a CRS are reprojected into
 * it. On a `plane` it is the square `extent`, and datasets are drawn as they are.
 */
export type Frame = { type: 'earth' } | { type: 'plane'; extent: Bounds }

/** Tile z/x/y of the world square, `size` pixels a side. */
export interface Tile {
  z: number
  x: number
  y: number
  size: number
}

export interface StyledTile extends Tile {
  style: LayerStyle
  theme: Theme
  /** Vector layers only: draw heavily, as a selection. */
  bold?: boolean
}

/** RGBA rows from the top, not premultiplied; null if blank. */
export type Pixels = Uint8ClampedArray | null

/** A tile's side in CSS pixels, the unit of line widths. */
export const TILE_POINTS = 256

export function longitudeOf(worldX: number): number {
  return 360 * worldX - 180
}

export function latitudeOf(worldY: number): number {
  return (Math.atan(Math.sinh(Math.PI * (1 - 2 * worldY))) * 180) / Math.PI
}

export function worldXOf(longitude: number): number {
  return (longitude + 180) / 360
}

/** Latitudes beyond the mercator limit land on the square's edge. */
export function worldYOf(latitude: number): number {
  const y = 0.5 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / (2 * Math.PI)
  return Math.min(Math.max(y, 0), 1)
}
