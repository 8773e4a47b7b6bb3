// node tile-cover-peer.cjs FILE.geojson ZOOM: covers each feature with the fewest tiles, as a quadtree's blocks do.
const fs = require('node:fs')
const { tiles } = require('@mapbox/tile-cover')

const [file, zoom] = [process.argv[2], Number(process.argv[3])]
let cells = 0
for (const { geometry } of JSON.parse(fs.readFileSync(file, 'utf8')).features) {
  for (const [, , z] of tiles(geometry, { min_zoom: 0, max_zoom: zoom })) cells += 4 ** (zoom - z)
}
console.log(cells)
