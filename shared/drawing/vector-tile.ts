import type { Bounds } from '../grid/bounds'
import type { GeometryType } from '../vector/layer'
import { inkOf, inkOver, type Ink } from './blend'
import { Coverage } from './coverage'
import type { FeatureIndex, FeatureVisitor } from './feature-index'
import { TILE_POINTS, type Pixels, type StyledTile } from './frame'
import { parseColor } from './palette'
import type { Theme } from './style'

/** CSS pixels: half the width of an outline or a line, and the radius of a point. */
const RADII: Record<GeometryType, number> = { polygon: 0.5, line: 0.75, point: 3 }
const HALO_WIDTH = 1
const HALOS: Record<Theme, Ink> = { light: inkOf([255, 255, 255], 0.9), dark: inkOf([14, 18, 26], 0.9) }
const FILL_OPACITY = 0.22
/** What a bold tile adds to the radius, in CSS pixels, and its fill. */
const BOLD_RADIUS = 0.6
const BOLD_FILL_OPACITY = 0.45

/** CSS pixels: features, or groups of them, that are smaller than this are drawn as a dot. */
const SPECK_SIZES: Record<GeometryType, number> = { polygon: 1.5, line: 1.5, point: 4 }
/** Pixels: a stretch of a path that is smaller than this is drawn as its chord. */
const PATH_DETAIL = 0.75

/** Outlines weaken as a polygon shrinks below this many CSS pixels, so that a crowd of parcels is not one blot. */
const FULL_OUTLINE_SIZE = 16
const WEAKEST_OUTLINE = 0.5

/** Draws indexed features whose coordinates have the world square at `world`. */
export function drawFeatures(index: FeatureIndex, world: Bounds, tile: StyledTile): Pixels {
  const painter = new FeaturePainter(index, world, tile)
  index.visit(painter.view, painter.speckSize, painter)
  return painter.finish()
}

class FeaturePainter implements FeatureVisitor {
  /** The tile and all that can reach into it, in the geometry's units like `speckSize`. */
  readonly view: Float64Array
  readonly speckSize: number
  private readonly west: number
  private readonly north: number
  /** Pixels per unit of the geometry. */
  private readonly scaleX: number
  private readonly scaleY: number
  private readonly density: number
  private readonly radius: number
  /** The fill of polygons or the halo of points, and the lines or dots over it. */
  private readonly under: Coverage
  private readonly over: Coverage

  constructor(
    private readonly index: FeatureIndex,
    world: Bounds,
    private readonly tile: StyledTile,
  ) {
    const width = (world[2] - world[0]) / 2 ** tile.z
    const height = (world[3] - world[1]) / 2 ** tile.z
    this.west = world[0] + tile.x * width
    this.north = world[3] - tile.y * height
    this.scaleX = tile.size / width
    this.scaleY = tile.size / height
    this.density = tile.size / TILE_POINTS
    const { type } = index.geometry
    const radius = RADII[type] + (tile.bold ? BOLD_RADIUS : 0)
    this.radius = radius * this.density
    this.speckSize = (SPECK_SIZES[type] * this.density) / this.scaleX
    const margin = (radius + HALO_WIDTH + SPECK_SIZES[type]) / TILE_POINTS
    this.view = Float64Array.of(
      this.west - margin * width,
      this.north - (1 + margin) * height,
      this.west + (1 + margin) * width,
      this.north + margin * height,
    )
    this.under = new Coverage(tile.size)
    this.over = new Coverage(tile.size)
  }

  speck(east: number, north: number): void {
    const { type } = this.index.geometry
    const x = (east - this.west) * this.scaleX
    const y = (this.north - north) * this.scaleY
    if (type === 'point') this.under.stroke(x, y, x, y, this.radius + HALO_WIDTH * this.density, 255)
    if (type === 'polygon') this.over.stroke(x, y, x, y, 2 * this.radius, 255 * WEAKEST_OUTLINE)
    else this.over.stroke(x, y, x, y, this.radius, 255)
  }

  feature(feature: number, size: number): void {
    const { type, coordinates, partStarts, featureStarts } = this.index.geometry
    const firstPart = featureStarts[feature]
    const endPart = featureStarts[feature + 1]
    if (type === 'point') {
      for (let v = partStarts[firstPart]; v < partStarts[endPart]; v++) {
        this.speck(coordinates[2 * v], coordinates[2 * v + 1])
      }
      return
    }
    const isArea = type === 'polygon'
    const growth = isArea ? Math.min((size * this.scaleX) / (FULL_OUTLINE_SIZE * this.density), 1) : 1
    const strength = 255 * (WEAKEST_OUTLINE + (1 - WEAKEST_OUTLINE) * growth)
    for (let part = firstPart; part < endPart; part++) {
      this.trace(partStarts[part], partStarts[part + 1] - 1, isArea, strength)
    }
    if (isArea) this.under.fillEvenOdd()
  }

  finish(): Pixels {
    const rgb = parseColor(this.tile.style.color)
    const overInk = inkOf(rgb)
    const underInk =
      this.index.geometry.type === 'point'
        ? HALOS[this.tile.theme]
        : inkOf(rgb, this.tile.bold ? BOLD_FILL_OPACITY : FILL_OPACITY)
    const under = this.under.values
    const over = this.over.values
    const pixels = new Int32Array(under.length)
    let drawn = 0
    for (let at = 0; at < pixels.length; at++) {
      let ink = under[at] === 255 ? underInk : under[at] && inkOver(underInk, under[at] / 255, 0)
      if (over[at] > 0) ink = inkOver(overInk, over[at] / 255, ink)
      drawn |= pixels[at] = ink
    }
    return drawn ? new Uint8ClampedArray(pixels.buffer) : null
  }

  private trace(first: number, last: number, isArea: boolean, strength: number): void {
    const { west, north, scaleX, scaleY, view, radius, under, over } = this
    const { runs, geometry } = this.index
    const { coordinates } = geometry
    const detail = PATH_DETAIL / scaleX
    let x0 = (coordinates[2 * first] - west) * scaleX
    let y0 = (north - coordinates[2 * first + 1]) * scaleY
    for (let vertex = first; vertex < last;) {
      vertex = runs.leap(vertex, last, view, detail)
      const x1 = (coordinates[2 * vertex] - west) * scaleX
      const y1 = (north - coordinates[2 * vertex + 1]) * scaleY
      if (isArea) under.addEdge(x0, y0, x1, y1)
      over.stroke(x0, y0, x1, y1, radius, strength)
      x0 = x1
      y0 = y1
    }
  }
}
