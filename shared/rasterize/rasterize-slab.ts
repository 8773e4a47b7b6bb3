import type { Task } from '../jobs/threads'
import type { Runs } from '../region/row-runs'
import { loadKernel, type RasterKernel } from './kernel'
import { setLayout } from './layout'
import type { Slab } from './slab'

export interface SlabResult {
  /** A row for each band, whose cells are the band's tiles. An inner slot is an offset among the packed tiles. */
  tiles: Runs
  /** The inner nodes of those tiles. */
  nodes: number
  /** Cells that more than one feature takes: in all, and for each feature. */
  contestedCells: number
  contestedByFeature: Float64Array
  /** The most features that take one cell. */
  mostFeatures: number
}

/** The new tiles join the kernel's `packedTiles`. The kernel must not be the one that the slab's arrays lie in. */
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
    nodes: run.packedNodes.value,
    contestedCells: run.contestedCells.value,
    contestedByFeature: kernel.view(run.contestedByFeature, Float64Array).slice(),
    mostFeatures: run.mostFeatures.value,
  }
}

let kept: RasterKernel | undefined

/** The same on a worker thread. The tiles' inner slots then point into `bytes`. */
export const RASTERIZE_SLAB: Task<Slab, SlabResult & { bytes: Uint8Array }> = {
  name: 'rasterize-slab',
  run(slab) {
    const kernel = (kept ??= loadKernel())
    kernel.clear(kernel.run.packedTiles)
    return { ...rasterizeSlab(slab, kernel), bytes: kernel.view(kernel.run.packedTiles, Uint8Array).slice() }
  },
  transfer: ({ bytes }) => [bytes.buffer as ArrayBuffer],
}
