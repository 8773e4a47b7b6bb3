// What ../pack-nodes.ts needs of any kernel that packs trees.
export { blocksByClass, blocksByLevel, cellsByClass, endCensus } from './count-leaves'
export { addLoneLeaf, addNode, packedTree, startTree } from './pack-tree'
export { addTile } from './splice-tile'
