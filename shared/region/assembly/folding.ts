// What ../band-folder.ts needs of any kernel that folds bands.
export { extend, renew } from './column'
export { clearTiles, tileEnds, tileRowStarts, tileSlots } from './fold-band'
export { flushNodes, numberNodesFrom } from './nodes'
