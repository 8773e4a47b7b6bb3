import type { Task } from '../jobs/threads'
import { BandFolder } from '../region/band-folder'
import { NodeStore } from '../region/node-store'
import { RowRuns, type Runs } from '../region/row-runs'
import { RunResolver } from './resolve-runs'
import { RowEvents } from './row-events'
import type { Slab } from './slab'

export interface SlabResult {
  /** A row for each band, whose cells are the band's tiles. */
  tiles: Runs
  contestedCells: number
  contestedByFeature: Float64Array
  mostFeatures: number
}

/** Rasterizes the slabs of one grid into one store, reusing its buffers from slab to slab. */
export class SlabRasterizer {
  private readonly events = new RowEvents()
  private readonly band = new RowRuns()
  private readonly folder: BandFolder

  constructor({ depth, bandLevel }: Pick<Slab, 'depth' | 'bandLevel'>, store: NodeStore) {
    this.folder = new BandFolder(depth, bandLevel, store)
  }

  rasterize(slab: Slab): SlabResult {
    const { events, band, folder } = this
    const resolver = new RunResolver(slab)
    const tiles = new RowRuns()
    events.start(slab)
    for (let index = slab.firstBand; index < slab.endBand; index++) {
      events.list(index)
      resolver.resolve(events, band)
      folder.fold(band, tiles)
      tiles.endRow()
    }
    const { contestedCells, contestedByFeature, mostFeatures } = resolver
    return { tiles, contestedCells, contestedByFeature, mostFeatures }
  }
}

let kept: { depth: number; bandLevel: number; store: NodeStore; rasterizer: SlabRasterizer } | undefined

/** The same on a worker thread. The tiles' inner slots then point into `nodes`. */
export const RASTERIZE_SLAB: Task<Slab, SlabResult & { nodes: Int32Array }> = {
  name: 'rasterize-slab',
  run(slab) {
    const { depth, bandLevel } = slab
    if (kept?.depth !== depth || kept.bandLevel !== bandLevel) {
      const store = new NodeStore()
      kept = { depth, bandLevel, store, rasterizer: new SlabRasterizer(slab, store) }
    }
    kept.store.count = 0
    return { ...kept.rasterizer.rasterize(slab), nodes: kept.store.nodes().slice() }
  },
  transfer: ({ nodes }) => [nodes.buffer as ArrayBuffer],
}
