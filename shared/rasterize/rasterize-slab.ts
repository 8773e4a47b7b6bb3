import type { Task } from '../jobs/threads'
import type { Runs } from '../region/row-runs'
import { loadKernel, type RasterKernel } from './kernel'
import { setLayout } from './layout'
import { SLAB_COLUMNS, type Cut, type Slab } from './slab'

export interface SlabResult {
  /** A row for each band, whose cells are the band's tiles. An inner slot is an offset among the packed tiles. */
  tiles: Runs
  /** The inner nodes of those tiles. */
  nodes: number
  /** Cells that more than one feature takes. */
  contestedCells: number
  /** Where there are any: the slab's features by their rows in the layer, and how many each of them takes. */
  contested?: { featureRows: Int32Array; cells: Float64Array }
  /** The most features that take one cell. */
  mostFeatures: number
}

/** The new tiles join the kernel's `packedTiles`. */
export function rasterizeCut({ firstBand, endBand, bandLevel }: Cut, kernel: RasterKernel): SlabResult {
  const { run } = kernel
  const tiles = kernel.fold(() => {
    run.startSlab()
    for (let band = firstBand; band < endBand; band++) run.rasterizeBand(band, bandLevel)
  })
  const contestedCells = run.contestedCells.value
  const result = { tiles, nodes: run.packedNodes.value, contestedCells, mostFeatures: run.mostFeatures.value }
  if (contestedCells === 0) return result
  const featureRows = kernel.view(run.featureRows, Int32Array).slice()
  return { ...result, contested: { featureRows, cells: kernel.view(run.contestedByFeature, Float64Array).slice() } }
}

export interface SlabReply extends SlabResult {
  /** The packed tiles. They lie in the slab's own buffer if they fit, and that can then take the next slab. */
  bytes: Uint8Array<ArrayBuffer>
}

let kept: RasterKernel | undefined

/** The same on a worker thread. */
export const RASTERIZE_SLAB: Task<Slab, SlabReply> = {
  name: 'rasterize-slab',
  run(slab) {
    const kernel = (kept ??= loadKernel())
    const { run } = kernel
    setLayout(run, slab.layout)
    for (const column of SLAB_COLUMNS) kernel.put(run[column], slab[column])
    kernel.clear(run.packedTiles)
    const result = rasterizeCut(slab, kernel)
    const packed = kernel.view(run.packedTiles, Uint8Array)
    const { buffer } = slab.edges
    const room = buffer.byteLength >= packed.length ? buffer : new ArrayBuffer(2 * packed.length)
    const bytes = new Uint8Array(room, 0, packed.length)
    bytes.set(packed)
    return { ...result, bytes }
  },
  transferInput: ({ edges }) => [edges.buffer],
  transfer: ({ bytes }) => [bytes.buffer],
}
