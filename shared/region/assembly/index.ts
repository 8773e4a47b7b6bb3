// Folds bands of runs that come from JavaScript. Each step of the fill can also be run alone, to trace it.
export { addCell, sortCells } from './border-cells'
export { table, traceTile } from './colour-table-fill'
export * from './folding'
export * from './packing'
