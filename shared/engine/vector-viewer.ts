import { WEB_MERCATOR } from '../crs/crs'
import { FeatureIndex } from '../drawing/feature-index'
import { pickFeature } from '../drawing/pick-feature'
import { placeOnEarth, placeOnPlane, type Placement } from '../drawing/placement'
import { drawFeatures } from '../drawing/vector-tile'
import type { Bounds } from '../grid/bounds'
import { webMercatorGrid } from '../grid/grid'
import type { VectorLayer } from '../vector/layer'
import { NOTHING_IN_VIEW, positionAt, type View, type Viewer, type ViewerContext } from './view'

export function vectorViewer(layer: VectorLayer, { link, job }: ViewerContext): Viewer {
  const { table, bounds } = layer
  let onEarth: Promise<View> | undefined
  let nativeIndex: Promise<FeatureIndex> | undefined

  /** `world` is the world square in the coordinates of `index`; `placement` is that of the layer's own CRS. */
  function viewOf(index: FeatureIndex, world: Bounds, placement: Placement): View {
    const indexPlacement = placeOnPlane(world)
    return {
      draw: (tile) => drawFeatures(index, world, tile),
      inspect(point, reach) {
        const indexed = positionAt(indexPlacement, point)
        const feature = indexed && pickFeature(index, ...indexed, reach * (world[2] - world[0]))
        const position = positionAt(placement, point)
        if (feature === null) return { position, hit: null }
        const values = table.fields.map((_, field) => table.column(field)[feature])
        return { position, hit: { kind: 'feature', feature, values } }
      },
    }
  }

  async function viewOnEarth(): Promise<View> {
    if (!link || !bounds) return NOTHING_IN_VIEW
    const { reprojectLayer } = await import('../vector/reproject')
    const { geometry } = await reprojectLayer(layer, WEB_MERCATOR, job)
    const index = await FeatureIndex.build(geometry, job)
    // Longitudes are reported from -180 to 180 unless the layer itself runs past them.
    const usualTurn: Bounds = link.period ? [-link.period / 2, bounds[1], link.period / 2, bounds[3]] : bounds
    return viewOf(index, webMercatorGrid(0).extent, placeOnEarth(link, usualTurn, bounds))
  }

  return async (frame) => {
    if (frame.type === 'earth') return (onEarth ??= viewOnEarth())
    nativeIndex ??= FeatureIndex.build(layer.geometry, job)
    return viewOf(await nativeIndex, frame.extent, placeOnPlane(frame.extent))
  }
}
