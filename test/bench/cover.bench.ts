import path from 'node:path'
import { benchLayers, convertLayer, inDegrees } from './layers'
import { figure, printTable, race, runProcess, scratch, type Suite } from './measure'

const PEER = [process.execPath, path.join(__dirname, 'tile-cover-peer.cjs')]
const ZOOM = 18

export const suite: Suite = {
  title: 'Web-mercator covers at zoom 18, beside @mapbox/tile-cover',
  needs: ['data', 'ogr2ogr', 'time'],
  run() {
    // The peer throws a TypeError on some of the countries' rings.
    const layers = benchLayers().filter(({ name }) => name !== 'Countries')
    const rows = layers.map((layer) => {
      const geojson = inDegrees(layer)
      const cover = (...more: string[]) =>
        convertLayer(
          layer,
          scratch('cover.lqt'),
          '--grid',
          'web-mercator',
          '--depth',
          ZOOM,
          '--rule',
          'touched',
          ...more,
        )
      const [ours, theirs] = race(5, cover, () => runProcess([...PEER, geojson, ZOOM]))
      const { classes } = JSON.parse(cover('--overlap', 'count').out)
      return {
        Layer: layer.name,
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
