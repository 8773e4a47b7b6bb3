import path from 'node:path'
import { gdalPath } from '../support/reference'
import { DISTRICTS, EXTENT, NUMPY_PEER, numpyFromPolygons, PYTHON, TOWNS } from '../support/towns-by-district'
import { figure, printTable, QUADRILLE, race, runProcess, scratch, type ProcessCost, type Suite } from './measure'

const DEPTH = 15
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3)
const GDAL_OPTIONS = '-q -ot UInt16 -co TILED=YES -co COMPRESS=DEFLATE -co SPARSE_OK=YES'.split(' ')
const LAYERS = [TOWNS, DISTRICTS]

/** Bundled as the command line is, since tsx reaches every import through a getter. */
async function buildContender() {
  const { build } = await import('vite')
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: path.join(__dirname, 'analysis-contender.ts'),
      outDir: scratch('contender'),
      emptyOutDir: true,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'main.cjs', chunkFileNames: '[hash].cjs' } },
    },
  })
  return [process.execPath, scratch('contender/main.cjs')]
}

function rasterizeBoth() {
  LAYERS.forEach(({ file, field }, index) => {
    const settings = ['--field', field, '--depth', DEPTH, `--extent=${EXTENT.join()}`]
    runProcess([...QUADRILLE, 'convert', file, '-o', scratch(`${index}.lqt`), ...settings])
    const grid = ['-te', ...EXTENT, '-ts', 2 ** DEPTH, 2 ** DEPTH]
    runProcess(['gdal_rasterize', '-a', field, ...GDAL_OPTIONS, ...grid, gdalPath(file), scratch(`${index}.tif`)])
  })
}

function cellsApart(costs: ProcessCost[]) {
  const [ours, theirs] = costs.map(({ out }) => JSON.parse(out).pairs)
  return Object.keys({ ...ours, ...theirs }).reduce(
    (sum, key) => sum + Math.abs((ours[key] ?? 0) - (theirs[key] ?? 0)),
    0,
  )
}

export const suite: Suite = {
  title: 'Massachusetts towns by senate district: an intersection and a cross-tabulation, beside GDAL and NumPy',
  needs: ['data', 'gdal_rasterize', PYTHON, 'time'],
  async run() {
    const contender = await buildContender()
    const fromRasters = (program: string[], extension: string) =>
      runProcess([...program, 'rasters', ...['0', '1', 'out'].map((name) => scratch(`${name}.${extension}`))])
    const fromPolygons = (depth: number) =>
      runProcess([...contender, 'polygons', ...LAYERS.flatMap(({ file, field }) => [file, field]), depth, ...EXTENT])
    rasterizeBoth()
    const files = race(
      ROUNDS,
      () => fromRasters(contender, 'lqt'),
      () => fromRasters(NUMPY_PEER, 'tif'),
    )
    const polygons = race(
      ROUNDS,
      () => fromPolygons(DEPTH),
      () => runProcess(numpyFromPolygons(DEPTH)),
    )
    const row = (Job: string, [ours, theirs]: number[]) => {
      return { Job, 'Quadrille, s': ours, 'GDAL and NumPy, s': theirs, Speed: `${figure(theirs / ours)}×` }
    }
    console.log(`Depth ${DEPTH}, one thread each. The tables differ by ${cellsApart(files)} cells in all.\n`)
    printTable([
      row(
        'From .lqt or GeoTIFF to a file, whole process',
        files.map(({ seconds }) => seconds),
      ),
      row(
        'From shapefiles, in memory, whole process',
        polygons.map(({ seconds }) => seconds),
      ),
      row(
        'Of that, the analysis alone',
        polygons.map(({ out }) => JSON.parse(out).analysing),
      ),
    ])
    printTable(
      [15, 16, 17, 18, 19].map((depth) => {
        const { leaves, analysing } = JSON.parse(fromPolygons(depth).out)
        return {
          Depth: depth,
          'Cells, billions': 4 ** depth / 1e9,
          'Leaves of both': leaves,
          'Analysis, s': analysing,
          'ns a leaf': (1e9 * analysing) / leaves,
        }
      }),
    )
  },
}
