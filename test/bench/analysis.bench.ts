import fs from 'node:fs'
import { gdalPath } from '../support/reference'
import { DISTRICTS, EXTENT, NUMPY_PEER, numpyFromPolygons, PYTHON, TOWNS } from '../support/towns-by-district'
import { figure, printTable, QUADRILLE, race, runProcess, scratch, type ProcessCost, type Suite } from './measure'

const DEPTH = 15
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3)
const GDAL_OPTIONS = '-q -ot UInt16 -co TILED=YES -co COMPRESS=DEFLATE -co SPARSE_OK=YES'.split(' ')
const LAYERS = { a: TOWNS, b: DISTRICTS }

const ANALYSIS = [
  { name: 'shared', operation: 'overlay', inputs: { a: 'a', b: 'b' }, settings: { op: 'intersection' } },
  { name: 'table', operation: 'crosstab', inputs: { a: 'a', b: 'b' } },
]

const quadrille = (...words: (string | number)[]) => runProcess([...QUADRILLE, ...words, '--overwrite', '--json'])

function writeRecipe(name: string, inputs: object, steps: object[]) {
  fs.writeFileSync(scratch(name), JSON.stringify({ format: 'quadrille-recipe', version: 1, inputs, steps }))
  return scratch(name)
}

/** Writes a.lqt and b.lqt, and returns their leaves. */
function makeTrees(depth: number) {
  const grid = ['--depth', depth, `--extent=${EXTENT.join()}`]
  return Object.entries(LAYERS).reduce((sum, [name, { file, field }]) => {
    return (
      sum + JSON.parse(quadrille('convert', file, '-o', scratch(`${name}.lqt`), '--field', field, ...grid).out).leaves
    )
  }, 0)
}

function makeRasters() {
  const grid = ['-te', ...EXTENT, '-ts', 2 ** DEPTH, 2 ** DEPTH]
  for (const [name, { file, field }] of Object.entries(LAYERS)) {
    runProcess(['gdal_rasterize', '-a', field, ...GDAL_OPTIONS, ...grid, gdalPath(file), scratch(`${name}.tif`)])
  }
}

function twoCommands(): ProcessCost {
  const trees = [scratch('a.lqt'), scratch('b.lqt')]
  const first = quadrille('overlay', ...trees, '--op', 'intersection', '-o', scratch('shared.lqt'))
  const second = quadrille('crosstab', ...trees)
  return { ...second, seconds: first.seconds + second.seconds }
}

function polygonRecipe() {
  const layers = Object.entries(LAYERS)
  const inputs = Object.fromEntries(layers.map(([name, { file }]) => [`${name}-file`, { file }]))
  const conversions = layers.map(([name, { field }]) => {
    const settings = { field, depth: DEPTH, extent: EXTENT }
    return { name, operation: 'convert', inputs: { input: `${name}-file` }, settings }
  })
  return writeRecipe('polygons.json', inputs, [...conversions, ...ANALYSIS])
}

function cellsApart(ourCost: ProcessCost, theirCost: ProcessCost) {
  const ours = Object.fromEntries(
    JSON.parse(ourCost.out).pairs.map(({ a, b, cells }) => [`${a ?? 0} ${b ?? 0}`, cells]),
  )
  const theirs = JSON.parse(theirCost.out).pairs
  return Object.keys({ ...ours, ...theirs }).reduce(
    (sum, key) => sum + Math.abs((ours[key] ?? 0) - (theirs[key] ?? 0)),
    0,
  )
}

export const suite: Suite = {
  title: 'Massachusetts towns by senate district: an intersection and a cross-tabulation, beside GDAL and NumPy',
  needs: ['data', 'gdal_rasterize', PYTHON, 'time'],
  run() {
    makeTrees(DEPTH)
    makeRasters()
    const fromTrees = writeRecipe('trees.json', { a: { file: 'a.lqt' }, b: { file: 'b.lqt' } }, ANALYSIS)
    const oneRecipe = () => quadrille('run', fromTrees, '--keep', scratch('kept'))
    const [recipe, commands, rasters, polygons, burned] = race(
      ROUNDS,
      oneRecipe,
      twoCommands,
      () => runProcess([...NUMPY_PEER, 'rasters', ...['a', 'b', 'out'].map((name) => scratch(`${name}.tif`))]),
      () => quadrille('run', polygonRecipe(), '--threads', 1),
      () => runProcess(numpyFromPolygons(DEPTH)),
    )
    const row = (Job: string, { seconds: ours }: ProcessCost, { seconds: theirs }: ProcessCost) => {
      return { Job, 'Quadrille, s': ours, 'GDAL and NumPy, s': theirs, Speed: `${figure(theirs / ours)}×` }
    }
    console.log(`Depth ${DEPTH}, whole processes. The tables differ by ${cellsApart(recipe, rasters)} cells in all.`)
    console.log('Only Quadrille also measures ground areas.\n')
    printTable([
      row('From .lqt or GeoTIFF to a file, as one recipe', recipe, rasters),
      row('The same as two commands', commands, rasters),
      row('From shapefiles, in memory, as one recipe', polygons, burned),
    ])
    printTable(
      [15, 16, 17, 18, 19].map((depth) => {
        const leaves = makeTrees(depth)
        const { seconds } = oneRecipe()
        return {
          Depth: depth,
          'Cells, billions': 4 ** depth / 1e9,
          'Leaves of both': leaves,
          'Recipe, s': seconds,
          'ns a leaf': (1e9 * seconds) / leaves,
        }
      }),
    )
  },
}
