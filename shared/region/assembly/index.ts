// Folds bands of runs that come from JavaScript, and packs and unpacks trees.
// Each step of the fill can also be run alone, to trace it.
export { addCell, sortCells } from './border-cells'
export { table, traceTile } from './colour-table-fill'
export * from './folding'
export * from './packing'
export { bytesRead, links, root, startUnpacking, unnumbered, unpacked, unpackLoneLeaf } from './unpack-tree'
export { unpackWindow, waitingSlots, window, WINDOW_BYTES } from './unpack-tree'
