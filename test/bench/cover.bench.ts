import path from 'node:path'
import { benchLayers, convertLayer, inDegrees } from './layers'
import { figure, printTable, race, runProcess, scratch, type Suite } from './measure'

const PEER = [process.execPath, path.join(__dirname, 'tile-cover-peer.cjs')]
/** The peer lists every tile at the full zoom before it merges them, and the countries have 2 × 10^10 at zoom 18. */
const ZOOMS = { Towns: 18, Countries: 11, Parcels: 18 }

export const suite: Suite = {
  title: 'Web-mercator covers, beside @mapbox/tile-cover',
  needs: ['data', 'ogr2ogr', 'time'],
  run() {
    const rows = benchLayers().map((layer) => {
      const [zoom, geojson] = [ZOOMS[layer.name], inDegrees(layer)]
      const cover = (...more: string[]) =>
        convertLayer(
          layer,
          scratch('cover.lqt'),
          '--grid',
          'web-mercator',
          '--depth',
          zoom,
          '--rule',
          'touched',
          ...more,
        )
      const [ours, theirs] = race(5, cover, () => runProcess([...PEER, geojson, zoom]))
      const { classes } = JSON.parse(cover('--overlap', 'count').out)
      return {
        Layer: layer.name,
        Zoom: zoom,
        'Quadrille, s': ours.seconds,
        'tile-cover, s': theirs.seconds,
        Speed: `${figure(theirs.seconds / ours.seconds)}×`,
        'Quadrille, tiles': classes.reduce((sum, { value, cells }) => sum + value * cells, 0),
        'tile-cover, tiles': Number(theirs.out),
      }
    })
    printTable(rows)
  },
}
