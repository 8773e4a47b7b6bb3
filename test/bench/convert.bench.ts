import { runTool } from '../support/reference'
import { figure, printTable, QUADRILLE, race, runProcess, scratch, type Suite } from './measure'
import { gdalRasterize, TOWNS } from './towns'

function quadrille(depth: number) {
  const settings = ['--field', 'TOWN_ID', '--depth', depth, '--overwrite', '--json']
  return runProcess([...QUADRILLE, 'convert', TOWNS, '-o', scratch('towns.lqt'), ...settings])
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
        () => gdalRasterize(depth, extent),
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
