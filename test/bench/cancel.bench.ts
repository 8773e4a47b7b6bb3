import fs from 'node:fs'
import { readPaths } from '../../cli/launch/read-paths'
import { sourceFilesAt } from '../../cli/node/file-sources'
import type { CallOptions } from '../../shared/engine/client'
import { readDataset } from '../../shared/formats/read'
import { outputFormatsFor } from '../../shared/formats/write'
import { CancelledError } from '../../shared/jobs/errors'
import { createJob } from '../../shared/jobs/job'
import { runOperation } from '../../shared/operations/operation'
import { OPERATIONS } from '../../shared/operations/operations'
import { query } from '../../shared/operations/queries/query'
import { writeParcels } from '../support/parcels'
import { seededRandom } from '../support/random'
import { grantExport, localEngine, stopwatch } from './local-engine'
import { printTable, scratch, type Suite } from './measure'
import { TOWNS } from './towns'

/** A job that has run this long is cancelled, having shown its rhythm. */
const ENOUGH_MS = 15_000

const TREE = { input: 'tree' }
const TWO_TREES = { a: 'tree', b: 'districts' }
const TOWNS_LAYER = { input: 'towns' }
const BY_TOWN = { field: 'TOWN_ID' }

/** The inputs and settings of each tool. */
const RUNS: Record<string, [Record<string, string>, object]> = {
  info: [TREE, {}],
  convert: [TOWNS_LAYER, { ...BY_TOWN, depth: 19 }],
  reproject: [{ input: 'parcels' }, { crs: 'EPSG:4326' }],
  polygonize: [TREE, {}],
  overlay: [TWO_TREES, { op: 'intersection' }],
  mask: [TWO_TREES, {}],
  combine: [TWO_TREES, {}],
  reclassify: [TREE, { rules: '1..100 -> low; * -> high' }],
  stats: [TREE, {}],
  crosstab: [TWO_TREES, {}],
  'patch-sizes': [TREE, {}],
  'count-points': [{ input: 'points' }, { minimum: 5 }],
  buffer: [TREE, { distance: '200m' }],
  shrink: [TREE, { distance: '200m' }],
  patches: [TREE, {}],
  sieve: [TREE, { minimum: '2ha' }],
  coarsen: [TREE, { depth: 14 }],
  'least-cost-path': [{ input: 'small' }, { from: '60000,900000', to: '220000,900000' }],
  decompose: [TOWNS_LAYER, { ...BY_TOWN, depth: 18 }],
  'tag-points': [{ ...TREE, points: 'points' }, {}],
  transect: [TREE, { line: '60000,900000 230000,910000' }],
  compare: [TOWNS_LAYER, { ...BY_TOWN, depth: 15 }],
  sweep: [{}, { polygons: 20 }],
  polygon: [{}, { edges: 100 }],
  'hidden-edges': [{}, { sample: 'city', count: 5000, view: 'isometric' }],
  'pr-tree': [{ input: 'points' }, {}],
  'pm-tree': [TOWNS_LAYER, {}],
  'insert-polygons': [TOWNS_LAYER, { ...BY_TOWN, depth: 15 }],
  transform: [TREE, { rotate: 30 }],
  particles: [{}, { count: 100_000, steps: 50 }],
}

function writePoints(count: number): string {
  const random = seededRandom(1)
  const rows = Array.from({ length: count }, () => `${random.between(4e4, 3e5)},${random.between(8e5, 9.5e5)}\n`)
  fs.writeFileSync(scratch('points.csv'), `x,y\n${rows.join('')}`)
  return scratch('points.csv')
}

/** Only the command line and the library run this tool, so it is called as they call it. */
async function queryOf(pointFile: string) {
  const input = await readDataset(sourceFilesAt(TOWNS), {}, createJob())
  const points = await readDataset(sourceFilesAt(pointFile), { unparsed: true }, createJob())
  return (call: CallOptions) => runOperation(query, { input, points }, BY_TOWN, createJob(call))
}

/** A job hears a cancel each time it reports progress, so the longest silence is the longest that one can wait. */
async function longestSilence(work: (options: CallOptions) => Promise<unknown>) {
  const controller = new AbortController()
  const whole = stopwatch()
  let [silence, longest, stage, during] = [stopwatch(), 0, 'the start', '']
  const heard = (next: string) => {
    if (silence() > longest) [longest, during] = [silence(), stage]
    ;[silence, stage] = [stopwatch(), next]
    if (whole() > ENOUGH_MS) controller.abort()
  }
  await work({ signal: controller.signal, onProgress: (progress) => heard(progress.stage) }).catch((error) => {
    if (!(error instanceof CancelledError)) throw error
  })
  heard('')
  return { 'Ran, ms': whole(), 'Longest wait, ms': longest, After: during }
}

export const suite: Suite = {
  title: 'How long the engine can take to hear a cancel',
  needs: ['data'],
  async run() {
    const engine = localEngine()
    const rows = []
    const measure = async (Job: string, work: (options: CallOptions) => Promise<unknown>) =>
      rows.push({ Job, ...(await longestSilence(work)) })
    const open = async (what: string, id: string, file: string, options = {}) => {
      const files = await readPaths([file])
      await measure(`Open ${what}`, (call) => engine.call('open', { id, files, options }, call))
    }
    const run = (operation: string, [inputs, settings], outputId: string, call?: CallOptions) =>
      engine.call('run', { operation, inputs, settings, outputId, outputName: outputId }, call)

    await open('towns, zipped', 'towns', TOWNS)
    await open('parcels, .shp', 'parcels', writeParcels(scratch(''), 100_000))
    const points = writePoints(200_000)
    await open('points, .csv', 'points', points, { crs: 'EPSG:26986' })
    await run('convert', [TOWNS_LAYER, { ...BY_TOWN, depth: 16 }], 'tree')
    await run('convert', [TOWNS_LAYER, { depth: 16 }], 'districts')
    await run('convert', [TOWNS_LAYER, { ...BY_TOWN, depth: 13 }], 'small')
    for (const { name } of OPERATIONS.filter(({ name }) => name in RUNS)) {
      await measure(name, (call) => run(name, RUNS[name], 'result', call))
      await engine.call('close', { id: 'result' })
    }
    await measure('query', await queryOf(points))
    for (const [id, kind, what] of [
      ['small', 'region', 'tree'],
      ['parcels', 'vector', 'parcels'],
    ] as const) {
      for (const { extensions } of outputFormatsFor(kind)) {
        const name = `${what}.${extensions[0]}`
        const target = grantExport(scratch(name))
        await measure(`Export ${name}`, (call) => engine.call('export', { id, target, options: {} }, call))
        const isNewReader = kind === 'vector' ? !/shp|csv|parquet/.test(name) : /lqt|tif/.test(name)
        if (isNewReader) await open(name, 'again', target.grant)
      }
    }
    await open('a million parcels, .shp', 'million', writeParcels(scratch(''), 1_000_000))
    const byField = ['USE', 'PARCEL_ID', 'ADDRESS'].map((field) => ({ field, depth: 12, rule: 'center' }))
    for (const settings of [...byField, { field: 'USE', depth: 8, rule: 'touched' }]) {
      await measure(`convert a million: ${Object.values(settings).join(', ')}`, (call) =>
        run('convert', [{ input: 'million' }, settings], 'result', call),
      )
      await engine.call('close', { id: 'result' })
    }
    for (const [what, rows] of Object.entries({
      Sort: { sort: { field: 2, descending: false } },
      Search: { search: '7 st' },
    })) {
      await measure(`${what} a million rows`, (call) => engine.call('queryRows', { id: 'million', query: rows }, call))
    }
    for (const { extensions } of outputFormatsFor('vector').filter(({ extensions }) => extensions[0] !== 'zip')) {
      const name = `million.${extensions[0]}`
      const target = grantExport(scratch(name))
      await measure(`Export ${name}`, (call) => engine.call('export', { id: 'million', target, options: {} }, call))
    }
    printTable(rows)
    const left = OPERATIONS.filter(({ name }) => !(name in RUNS) && name !== query.name).map(({ name }) => name)
    console.log(`Not measured: ${left.join(', ')}.\n`)
  },
}
