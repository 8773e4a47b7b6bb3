import { runTool } from '../support/reference'
import { benchLayers, convertLayer } from './layers'
import { figure, printTable, race, runProcess, scratch, type Suite } from './measure'
import { gdalRasterize } from './towns'

export const suite: Suite = {
  title: 'Shapefiles to .lqt, beside gdal_rasterize',
  needs: ['data', 'gdal_rasterize', 'time'],
  run() {
    const [idle] = race(7, () => runProcess([process.execPath, '-e', '0']))
    console.log(`${runTool('gdalinfo', '--version')}Node alone starts in ${figure(idle.seconds)} s.\n`)
    const rows = benchLayers().flatMap((layer) =>
      [12, 16].map((depth) => {
        const convert = () => convertLayer(layer, scratch('layer.lqt'), '--depth', depth)
        const { extent, leaves } = JSON.parse(convert().out)
        const [ours, theirs] = race(depth < 16 ? 9 : 3, convert, () => gdalRasterize(depth, extent, layer))
        return {
          Layer: layer.name,
          Depth: depth,
          Leaves: leaves,
          'Quadrille, s': ours.seconds,
          'GDAL, s': theirs.seconds,
          Speed: `${figure(theirs.seconds / ours.seconds)}×`,
          'Quadrille, MB': ours.megabytes,
          'GDAL, MB': theirs.megabytes,
          Memory: `1/${figure(theirs.megabytes / ours.megabytes)}`,
        }
      }),
    )
    printTable(rows)
  },
}
