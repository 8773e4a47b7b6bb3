import fs from 'node:fs'
import { benchLayers, convertLayer } from './layers'
import { figure, printTable, race, scratch, type Suite } from './measure'
import { GDAL_OUTPUT, gdalRasterize } from './towns'

const DEPTH = 15
const OURS = scratch('quadrille.tif')

export const suite: Suite = {
  title: 'Shapefiles to a tiled, compressed GeoTIFF, beside gdal_rasterize',
  needs: ['data', 'gdal_rasterize', 'time'],
  run() {
    const rows = benchLayers().map((layer) => {
      const convert = () => convertLayer(layer, OURS, '--depth', DEPTH)
      const { extent } = JSON.parse(convert().out)
      const [ours, theirs] = race(3, convert, () => gdalRasterize(DEPTH, extent, layer, '-a_nodata', '0'))
      return {
        Layer: layer.name,
        'Quadrille, s': ours.seconds,
        'GDAL, s': theirs.seconds,
        Speed: `${figure(theirs.seconds / ours.seconds)}×`,
        'Quadrille peak, MB': ours.megabytes,
        'GDAL peak, MB': theirs.megabytes,
        'Quadrille file, MB': fs.statSync(OURS).size / 2 ** 20,
        'GDAL file, MB': fs.statSync(GDAL_OUTPUT).size / 2 ** 20,
      }
    })
    printTable(rows)
  },
}
