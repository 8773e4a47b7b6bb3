import { writeParcels } from '../support/parcels'
import { runTool } from '../support/reference'
import { figure, printTable, QUADRILLE, race, runProcess, scratch, type Suite } from './measure'

const COUNTS = [100_000, 1_000_000]
/** By extension, what ogr2ogr needs to write it. */
const COPIES: Record<string, string[]> = {
  gpkg: ['-lco', 'SPATIAL_INDEX=NO'],
  fgb: ['-lco', 'SPATIAL_INDEX=NO'],
  geojson: ['-lco', 'COORDINATE_PRECISION=2'],
  csv: ['-lco', 'GEOMETRY=AS_WKT'],
}

/** The cell size stays, so ten times the parcels make ten times the blocks. */
function convert(file: string, field: string) {
  const settings = ['--field', field, '--cell-size', 4, '--overwrite', '--quiet']
  return runProcess([...QUADRILLE, 'convert', file, '-o', scratch('parcels.lqt'), ...settings])
}

function row(input: string, work: string, files: string[], run: (file: string) => ReturnType<typeof runProcess>) {
  const [few, many] = race(input === '.shp' ? 3 : 1, ...files.map((file) => () => run(file)))
  return {
    Input: input,
    Work: work,
    '100,000, s': few.seconds,
    '1,000,000, s': many.seconds,
    Time: `${figure(many.seconds / few.seconds)}×`,
    '100,000, MB': few.megabytes,
    '1,000,000, MB': many.megabytes,
    Memory: `${figure(many.megabytes / few.megabytes)}×`,
  }
}

export const suite: Suite = {
  title: 'A million parcels beside 100,000',
  needs: ['ogr2ogr', 'time'],
  run() {
    const shapefiles = COUNTS.map((count) => writeParcels(scratch(''), count))
    const rows = [
      row('.shp', 'import', shapefiles, (file) => runProcess([...QUADRILLE, 'info', file])),
      row('.shp', 'convert, 6 classes', shapefiles, (file) => convert(file, 'USE')),
      row('.shp', 'convert, a class each', shapefiles, (file) => convert(file, 'ADDRESS')),
    ]
    for (const [extension, options] of Object.entries(COPIES)) {
      const copies = shapefiles.map((file) => file.replace(/shp$/, extension))
      copies.forEach((copy, i) => runTool('ogr2ogr', ...options, copy, shapefiles[i]))
      rows.push(row(`.${extension}`, 'convert, 6 classes', copies, (file) => convert(file, 'USE')))
    }
    printTable(rows)
  },
}
