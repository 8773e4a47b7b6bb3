// The loops of rasterizing, in the order in which they run. One instance places and cuts a layer; others take slabs.
export { setLayout } from './layout'
export { batch, featureStarts, moveToGrid, partStarts, pickBatch, picked, startPicking } from './place-edges'
export { edgeSteps, startWeighing, weighEdges, weightSteps } from './weigh-edges'
export { cutSlab, layerClasses, layerRanks, startCutting } from './cut-slab'
export { classes, edgeFeatures, edges, featureRows, ranks } from './slab'
export { rasterizeBand, startSlab } from './rasterize-band'
export { contestedByFeature, contestedCells, mostFeatures } from './resolve-runs'
export * from '../../region/assembly/folding'
