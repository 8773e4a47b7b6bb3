import { compile } from '../jobs/kernel'
import { BandFolder, type FoldingExports } from '../region/band-folder'
import type { Column } from '../region/column-kernel'
import { NodeStore } from '../region/node-store'
import type { PackingExports } from '../region/pack-nodes'
import base64 from './kernels.wasm.js'

type LayerColumn = 'batch' | 'partStarts' | 'featureStarts' | 'parallels' | 'picked' | 'layerClasses' | 'layerRanks'
type SlabColumn = 'edges' | 'edgeFeatures' | 'featureRows' | 'classes' | 'ranks' | 'contestedByFeature'

/** See assembly/index.ts. */
export interface Exports
  extends
    FoldingExports,
    PackingExports,
    Record<LayerColumn | SlabColumn | 'packedTiles' | 'weightSteps' | 'edgeSteps', Column> {
  setLayout(depth: number, coverage: number, tolerance: number, ...window: [number, number, number, number]): void
  moveToGrid(start: number, end: number, west: number, north: number, cellSize: number): void
  listParallels(): void
  startPicking(vertexCount: number, arePoints: boolean, arePolygons: boolean): void
  pickBatch(firstFeature: number): number
  startWeighing(stripCount: number): void
  weighEdges(start: number, end: number, stripLevel: number): void
  sortPicked(size: number): number
  startCutting(): void
  cutSlab(firstRow: number, endRow: number): void
  startSlab(): void
  rasterizeBand(index: number, bandLevel: number): void
  contestedCells: { value: number }
  packedNodes: { value: number }
  mostFeatures: { value: number }
}

export type RasterKernel = BandFolder<Exports>

export function compileKernel(): void {
  compile(base64)
}

/** Its tiles are packed, which leaves its store to the nodes above them. */
export function loadKernel(): RasterKernel {
  return new BandFolder<Exports>(base64, new NodeStore())
}

/** WebAssembly starts in a slow tier and moves to the fast one only between calls, so a long loop is called in pieces. */
export function inPieces(count: number, size: number, work: (start: number, end: number) => void): void {
  for (let start = 0; start < count; start += size) work(start, Math.min(start + size, count))
}
