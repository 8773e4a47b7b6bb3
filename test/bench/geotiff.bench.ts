import fs from 'node:fs'
import { dataPath, gdalPath } from '../support/reference'
import { figure, printTable, QUADRILLE, race, runProcess, scratch, type Suite } from './measure'

const TOWNS = dataPath('real/massachusetts-towns.zip')
const SAME_FILE = '-q -a TOWN_ID -ot UInt16 -a_nodata 0 -co TILED=YES -co COMPRESS=DEFLATE -co SPARSE_OK=YES'.split(' ')
const [OURS, THEIRS] = [scratch('quadrille.tif'), scratch('gdal.tif')]

const convert = (depth: number) =>
  runProcess([
    ...QUADRILLE,
    'convert',
    TOWNS,
    '-o',
    OURS,
    ...`--field TOWN_ID --depth ${depth} --overwrite --json`.split(' '),
  ])

export const suite: Suite = {
  title: 'Massachusetts towns to a tiled, compressed GeoTIFF, beside gdal_rasterize',
  needs: ['data', 'gdal_rasterize', 'time'],
  run() {
    const { extent } = JSON.parse(convert(1).out)
    const rasterize = (side: number) => {
      fs.rmSync(THEIRS, { force: true })
      return runProcess(['gdal_rasterize', ...SAME_FILE, '-te', ...extent, '-ts', side, side, gdalPath(TOWNS), THEIRS])
    }
    printTable(
      [13, 15].map((depth) => {
        const [ours, theirs] = race(
          3,
          () => convert(depth),
          () => rasterize(2 ** depth),
        )
        return {
          Depth: depth,
          'Quadrille, s': ours.seconds,
          'GDAL, s': theirs.seconds,
          Speed: `${figure(theirs.seconds / ours.seconds)}×`,
          'Quadrille peak, MB': ours.megabytes,
          'GDAL peak, MB': theirs.megabytes,
          'Quadrille file, MB': fs.statSync(OURS).size / 2 ** 20,
          'GDAL file, MB': fs.statSync(THEIRS).size / 2 ** 20,
        }
      }),
    )
  },
}
