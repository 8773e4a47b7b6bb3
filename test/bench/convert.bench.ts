import fs from 'node:fs'
import { dataPath, gdalPath, runTool } from '../support/reference'
import { figure, printTable, QUADRILLE, race, runProcess, scratch, type Suite } from './measure'

const TOWNS = dataPath('real/massachusetts-towns.zip')
const GDAL_OPTIONS = '-q -a TOWN_ID -ot UInt16 -co TILED=YES -co COMPRESS=DEFLATE -co SPARSE_OK=YES'.split(' ')

function quadrille(depth: number) {
  const settings = ['--field', 'TOWN_ID', '--depth', depth, '--overwrite', '--json']
  return runProcess([...QUADRILLE, 'convert', TOWNS, '-o', scratch('towns.lqt'), ...settings])
}

function gdal(depth: number, extent: number[]) {
  // Given an existing file, gdal_rasterize would burn into it instead of making a new one.
  fs.rmSync(scratch('towns.tif'), { force: true })
  const grid = ['-te', ...extent, '-ts', 2 ** depth, 2 ** depth]
  return runProcess(['gdal_rasterize', ...GDAL_OPTIONS, ...grid, gdalPath(TOWNS), scratch('towns.tif')])
}

export const suite: Suite = {
  title: 'Massachusetts towns to .lqt, beside gdal_rasterize',
  needs: ['data', 'gdal_rasterize', 'time'],
  run() {
    console.log(runTool('gdalinfo', '--version'))
    const { extent } = JSON.parse(quadrille(1).out)
    const rows = [12, 14, 16].map((depth) => {
      const [ours, theirs] = race(
        depth < 16 ? 7 : 3,
        () => quadrille(depth),
        () => gdal(depth, extent),
      )
      return {
        Depth: depth,
        Leaves: JSON.parse(ours.out).leaves,
        'Quadrille, s': ours.seconds,
        'GDAL, s': theirs.seconds,
        Speed: `${figure(theirs.seconds / ours.seconds)}×`,
        'Quadrille, MB': ours.megabytes,
        'GDAL, MB': theirs.megabytes,
        Memory: `1/${figure(theirs.megabytes / ours.megabytes)}`,
      }
    })
    printTable(rows)
  },
}
