import { WEB_MERCATOR } from '../crs/crs'
import { FeatureIndex } from '../drawing/feature-index'
import { featuresInBox } from '../drawing/features-in-box'
import type { Frame } from '../drawing/frame'
import { pickFeature } from '../drawing/pick-feature'
import { placeOnEarth, placeOnPlane, type Placement } from '../drawing/placement'
import { drawFeatures } from '../drawing/vector-tile'
import type { Bounds } from '../grid/bounds'
import { webMercatorGrid } from '../grid/grid'
import { cellsOf } from '../vector/attribute-table'
import type { VectorLayer } from '../vector/layer'
import { maskOf, type Subset } from '../vector/subset'
import { NOTHING_IN_VIEW, positionAt, type View, type Viewer, type ViewerContext } from './view'

/** Indexed features: `world` is the world square in their coordinates; `placement` is that of the layer's own CRS. */
interface Placed {
  index: FeatureIndex
  world: Bounds
  placement: Placement
}

/** Enough for a filter and a selection, and for the ones just before them. */
const KEPT_SUBSETS = 4

export function vectorViewer(layer: VectorLayer, { link, job }: ViewerContext): Viewer {
  const { table, bounds } = layer
  let onEarth: Promise<Placed | null> | undefined
  let nativeIndex: Promise<FeatureIndex> | undefined
  /** The most recently used first. */
  let subsets: (Subset & { whole: FeatureIndex; index: Promise<FeatureIndex> })[] = []

  function narrow(whole: FeatureIndex, { where, features }: Subset): Promise<FeatureIndex> {
    let known = subsets.find((kept) => kept.whole === whole && kept.where === where && kept.features === features)
    if (!known) {
      const mask = maskOf(layer, { where, features })
      known = { whole, where, features, index: whole.narrow(job, (feature) => mask[feature] === 1) }
    }
    subsets = [known, ...subsets.filter((kept) => kept !== known)].slice(0, KEPT_SUBSETS)
    return known.index
  }

  function viewOf({ index, world, placement }: Placed): View {
    const indexPlacement = placeOnPlane(world)
    const corners = Float64Array.from(index.bounds ?? [])
    indexPlacement.toWorld(corners)
    return {
      box: index.bounds
        ? [
            [corners[0], corners[3]],
            [corners[2], corners[1]],
          ]
        : undefined,
      featuresIn([[left, top], [right, bottom]]) {
        const box = Float64Array.of(left, bottom, right, top)
        indexPlacement.fromWorld(box)
        return featuresInBox(index, [box[0], box[1], box[2], box[3]])
      },
      draw: (tile) => drawFeatures(index, world, tile),
      inspect(point, reach) {
        const indexed = positionAt(indexPlacement, point)
        const feature = indexed && pickFeature(index, ...indexed, reach * (world[2] - world[0]))
        const position = positionAt(placement, point)
        if (feature === null) return { position, hit: null }
        const values = table.fields.map((_, field) => cellsOf(table, field)(feature))
        return { position, hit: { kind: 'feature', feature, values } }
      },
    }
  }

  async function placeInEarthFrame(): Promise<Placed | null> {
    if (!link || !bounds) return null
    const { reprojectLayer } = await import('../vector/reproject')
    const { geometry } = await reprojectLayer(layer, WEB_MERCATOR, job)
    const index = await FeatureIndex.build(geometry, job)
    // Longitudes are reported from -180 to 180 unless the layer itself runs past them.
    const usualTurn: Bounds = link.period ? [-link.period / 2, bounds[1], link.period / 2, bounds[3]] : bounds
    return { index, world: webMercatorGrid(0).extent, placement: placeOnEarth(link, usualTurn, bounds) }
  }

  async function place(frame: Frame): Promise<Placed | null> {
    if (frame.type === 'earth') return (onEarth ??= placeInEarthFrame())
    nativeIndex ??= FeatureIndex.build(layer.geometry, job)
    return { index: await nativeIndex, world: frame.extent, placement: placeOnPlane(frame.extent) }
  }

  return async (frame, subset = {}) => {
    const placed = await place(frame)
    if (!placed) return NOTHING_IN_VIEW
    const isWhole = subset.where === undefined && subset.features === undefined
    return viewOf(isWhole ? placed : { ...placed, index: await narrow(placed.index, subset) })
  }
}
