// Draws a quadtree into a map tile, a patch at a time, for ../tree-tile.ts.
export { blocks, fetched, layOut, openWindow, wanted } from './block-window'
export { changes, listChanges } from './class-changes'
export { setOutlines } from './outline-blocks'
export { classAt, classes, paintLine, pixels, setScene } from './paint-line'
export { setSamples } from './sample-edges'
