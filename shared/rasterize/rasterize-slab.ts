import type { Task } from '../jobs/threads'
import { NodeStore } from '../region/node-store'
import type { Runs } from '../region/row-runs'
import { loadKernel, type RasterKernel } from './kernel'
import { setLayout } from './layout'
import type { Slab } from './slab'

export interface SlabResult {
  /** A row for each band, whose cells are the band's tiles. */
  tiles: Runs
  /** Cells that more than one feature takes: in all, and for each feature. */
  contestedCells: number
  contestedByFeature: Float64Array
  /** The most features that take one cell. */
  mostFeatures: number
}

/** The new nodes go to the kernel's store. The kernel must not be the one that the slab's arrays lie in. */
export function rasterizeSlab(slab: Slab, kernel: RasterKernel): SlabResult {
  const { run } = kernel
  setLayout(run, slab.layout)
  for (const column of ['edges', 'edgeFeatures', 'classes', 'ranks'] as const) kernel.put(run[column], slab[column])
  const tiles = kernel.fold(() => {
    run.startSlab()
    for (let band = slab.firstBand; band < slab.endBand; band++) run.rasterizeBand(band, slab.bandLevel)
  })
  return {
    tiles,
    contestedCells: run.contestedCells.value,
    contestedByFeature: kernel.view(run.contestedByFeature, Float64Array).slice(),
    mostFeatures: run.mostFeatures.value,
  }
}

let kept: { store: NodeStore; kernel: RasterKernel } | undefined

/** The same on a worker thread. The tiles' inner slots then point into `nodes`. */
export const RASTERIZE_SLAB: Task<Slab, SlabResult & { nodes: Int32Array }> = {
  name: 'rasterize-slab',
  run(slab) {
    const store = kept?.store ?? new NodeStore()
    kept ??= { store, kernel: loadKernel(store) }
    store.count = 0
    return { ...rasterizeSlab(slab, kept.kernel), nodes: store.nodes().slice() }
  },
  transfer: ({ nodes }) => [nodes.buffer as ArrayBuffer],
}
