import { BandFolder, type FoldingExports } from './band-folder'
import base64 from './kernels.wasm.js'
import { NodeStore } from './node-store'

/** A new instance of assembly/index.ts. The caller names the exports that it needs besides folding. */
export function loadRegionKernel<Exports>(store = new NodeStore(0)): BandFolder<FoldingExports & Exports> {
  return new BandFolder(base64, store)
}
