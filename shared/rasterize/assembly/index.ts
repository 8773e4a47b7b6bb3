// The loops of rasterizing, in the order in which they run. One instance places and cuts a layer; others take slabs.
export { setLayout } from './layout'
export {
  batch,
  featureStarts,
  moveToGrid,
  partStarts,
  pickBatch,
  picked,
  sortPicked,
  startPicking,
} from './place-edges'
export { listParallels, parallels } from './parallel-edges'
export { edgeSteps, startWeighing, weighEdges, weightSteps } from './weigh-edges'
export { cutSlab, layerClasses, layerRanks, startCutting } from './cut-slab'
export { classes, edgeFeatures, edges, featureRows, ranks } from './slab'
export { rasterizeBand, startSlab } from './rasterize-band'
export { contestedByFeature, contestedCells, mostFeatures } from './resolve-runs'
export * from '../../region/assembly/folding'
export { packedNodes, packedTiles } from '../../region/assembly/pack-tile'
export * from '../../region/assembly/packing'
