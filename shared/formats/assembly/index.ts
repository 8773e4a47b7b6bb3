// Counts GeoJSON, KML and CSV against the limits, a piece at a time, for ../features/text-counter.ts.
export { countCsv, startCsv } from './csv'
export { countJson, startJson } from './json'
export { countKml, startKml } from './kml'
export { HISTORY, PADDING, PIECE, piece } from './piece'
export { startTally } from './tally'
