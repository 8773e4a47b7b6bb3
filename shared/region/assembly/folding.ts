// What ../band-folder.ts needs of any kernel that folds bands.
export { extend, renew } from './column'
export {
  bandEnds,
  bandRowStarts,
  bandSlots,
  clearTiles,
  foldBand,
  tileEnds,
  tileRowStarts,
  tileSlots,
} from './fold-band'
export { flushNodes, numberNodesFrom } from './nodes'
