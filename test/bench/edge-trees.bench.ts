import fs from 'node:fs'
import { bbox, booleanPointInPolygon } from '@turf/turf'
import Flatbush from 'flatbush'
import { PointClassifier } from '../../shared/edge-trees/classify-point'
import { TreeCursor, type SlotTree } from '../../shared/traversal/tree-cursor'
import { leeWooByFeature } from '../support/edge-trees'
import { seededRandom } from '../support/random'
import { openLayer } from '../support/real-layers'
import { gdalPath, runTool } from '../support/reference'
import { gdalRasterize, TOWNS } from './towns'
import { figure, printTable, QUADRILLE, race, runProcess, scratch, timeCall, type Suite } from './measure'

const POINTS = 1_000_000

function raceBuilds() {
  const compare = () => runProcess([...QUADRILLE, 'compare', TOWNS, '--field', 'TOWN_ID', '--depth', 14, '--json'])
  const { extent } = JSON.parse(compare().out)
  const [ours, theirs] = race(5, compare, () => gdalRasterize(14, extent))
  printTable([
    { 'Depth 14': '`quadrille compare`, all three trees', Seconds: ours.seconds, MB: ours.megabytes },
    { 'Depth 14': '`gdal_rasterize`', Seconds: theirs.seconds, MB: theirs.megabytes },
  ])
}

async function raceTagging() {
  const layer = await openLayer(TOWNS)
  const [west, south, east, north] = layer.bounds
  const random = seededRandom(1)
  const xs = Float64Array.from({ length: POINTS }, () => random.between(west, east))
  const ys = Float64Array.from({ length: POINTS }, () => random.between(south, north))
  const [ours, theirs] = [new Int32Array(POINTS), new Int32Array(POINTS)]

  let classifier: PointClassifier
  const building = await timeCall(async () => (classifier = new PointClassifier(await leeWooByFeature(layer))), 3)
  const tagging = await timeCall(() => {
    for (let i = 0; i < POINTS; i++) ours[i] = classifier.classAt(xs[i], ys[i])
  })

  runTool('ogr2ogr', '-f', 'GeoJSON', '-lco', 'SIGNIFICANT_FIGURES=17', scratch('towns.json'), gdalPath(TOWNS))
  const { features } = JSON.parse(fs.readFileSync(scratch('towns.json'), 'utf8'))
  let index: Flatbush
  const indexing = await timeCall(() => {
    index = new Flatbush(features.length)
    for (const feature of features) index.add(...(bbox(feature) as [number, number, number, number]))
    index.finish()
  }, 3)
  const start = performance.now()
  for (let i = 0; i < POINTS; i++) {
    const point = [xs[i], ys[i]]
    const found = index.search(xs[i], ys[i], xs[i], ys[i]).find((f) => booleanPointInPolygon(point, features[f]))
    theirs[i] = (found ?? -1) + 1
  }
  const testing = performance.now() - start

  const differing = ours.filter((found, i) => found !== theirs[i]).length
  if (differing > 0) throw new Error(`${differing} points were tagged differently.`)
  printTable([
    { 'A million points': 'Lee–Woo', 'Index, ms': building, 'Tagging, ms': tagging },
    { 'A million points': 'flatbush and Turf', 'Index, ms': indexing, 'Tagging, ms': testing },
    {
      'A million points': 'Speed',
      'Index, ms': `${figure((indexing + testing) / (building + tagging))}× with tagging`,
      'Tagging, ms': `${figure(testing / tagging)}×`,
    },
  ])
  return { tree: await leeWooByFeature(layer), vertices: layer.geometry.coordinates, xs, ys }
}

/** The usual descent: at each node, compare the point with its middle. */
function locateByComparing({ root, children }: SlotTree, x: number, y: number): number {
  let [slot, middleX, middleY, step] = [root, 0.5, 0.5, 0.25]
  for (; slot >= 0; step /= 2) {
    let child = 0
    if (x < middleX) middleX -= step
    else {
      middleX += step
      child = 1
    }
    if (y < middleY) middleY -= step
    else {
      middleY += step
      child += 2
    }
    slot = children[4 * slot + child]
  }
  return slot
}

async function raceDescents({ tree, vertices, xs, ys }: Awaited<ReturnType<typeof raceTagging>>) {
  const [west, , east, north] = tree.grid.extent
  const side = 2 ** tree.grid.depth
  const inUnitSquare = (distance: number) => Math.min(distance / (east - west), 1 - 2 ** -40)
  const random = seededRandom(2)
  const shuffled = Array.from({ length: POINTS }, () => 2 * random.integer(0, vertices.length / 2 - 1))
  const inOrder = shuffled.map((_, i) => (2 * i) % vertices.length)
  const workloads = {
    'Uniform points': [xs, ys],
    'Vertices, shuffled': [0, 1].map((axis) => Float64Array.from(shuffled, (at) => vertices[at + axis])),
    'Vertices, along the borders': [0, 1].map((axis) => Float64Array.from(inOrder, (at) => vertices[at + axis])),
  }
  const rows = []
  for (const [name, [eastings, northings]] of Object.entries(workloads)) {
    const [us, vs] = [eastings.map((x) => inUnitSquare(x - west)), northings.map((y) => inUnitSquare(north - y))]
    const [byCodes, byComparing] = [new Int32Array(POINTS), new Int32Array(POINTS)]
    const cursor = new TreeCursor(tree)
    const codes = await timeCall(() => {
      for (let i = 0; i < POINTS; i++) byCodes[i] = cursor.locate((us[i] * side) | 0, (vs[i] * side) | 0)
    })
    const comparing = await timeCall(() => {
      for (let i = 0; i < POINTS; i++) byComparing[i] = locateByComparing(tree, us[i], vs[i])
    })
    if (byCodes.some((slot, i) => slot !== byComparing[i])) throw new Error('The two descents found different leaves.')
    rows.push({
      'A million of': name,
      'Codes, ms': codes,
      'Comparisons, ms': comparing,
      Speed: `${figure(comparing / codes)}×`,
    })
  }
  printTable(rows)
}

export const suite: Suite = {
  title: 'Decomposing and querying the Massachusetts towns',
  needs: ['data', 'gdal_rasterize', 'time'],
  async run() {
    await raceDescents(await raceTagging())
    raceBuilds()
  },
}
