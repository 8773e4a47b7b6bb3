// What the product goes on to do with what it has parsed, since a bad value may do its harm only there.
import assert from 'node:assert'
import { linkToEarth } from '../../shared/crs/earth-link'
import type { Dataset } from '../../shared/datasets/dataset'
import { summarize } from '../../shared/datasets/summary'
import { footprintOf } from '../../shared/drawing/earth-bounds'
import type { Frame } from '../../shared/drawing/frame'
import { treeViewer } from '../../shared/engine/tree-viewer'
import { vectorViewer } from '../../shared/engine/vector-viewer'
import { MemoryOutput } from '../../shared/formats/memory-output'
import { readDataset } from '../../shared/formats/read'
import { outputFormatsFor, writeDataset } from '../../shared/formats/write'
import { createJob } from '../../shared/jobs/job'
import { runOperation } from '../../shared/operations/operation'
import { OPERATIONS } from '../../shared/operations/operations'
import type { Random } from '../support/random'
import { sourceFiles, type Files } from '../support/shapefile'

export const read = (files: Files, unparsed = false) => readDataset(sourceFiles(files), { unparsed }, createJob())

export async function operate(name: string, inputs: Record<string, Dataset>, settings: Record<string, unknown> = {}) {
  const operation = OPERATIONS.find((candidate) => candidate.name === name)!
  const { output, report } = await runOperation(operation, inputs, settings, createJob())
  operation.describe(report)
  return output!
}

export async function write(dataset: Dataset, name: string) {
  const output = new MemoryOutput(name)
  await writeDataset(dataset, output, { pictureSize: 64 }, createJob())
  return Buffer.from(output.files[0].bytes)
}

/** Checks a layer's invariants, and then converts, draws or exports it. */
export async function useLayer(dataset: Dataset, random: Random) {
  await operate('info', { input: dataset })
  if (dataset.kind !== 'vector') return random.pick([draw, exportSomehow, analyse])(dataset, random)
  const { table, geometry } = dataset
  assert(geometry.coordinates.every(Number.isFinite), 'a coordinate is not finite')
  table.fields.forEach((_, index) => assert.equal(table.column(index).length, geometry.featureStarts.length - 1))
  await random.pick([convert, convert, draw, exportSomehow])(dataset, random)
}

async function convert(input: Dataset, random: Random) {
  const field = input.kind === 'vector' ? random.pick(input.table.fields)?.name : undefined
  const hasEdges = input.kind === 'vector' && input.geometry.type !== 'point'
  const [name, settings] = random.pick<[string, object]>([
    ['convert', { rule: 'center' }],
    ['convert', { rule: 'touched' }],
    ['convert', { rule: 'inside' }],
    ['convert', { grid: 'web-mercator' }],
    hasEdges ? ['decompose', { method: 'abjn' }] : ['convert', { overlap: 'count' }],
  ])
  await operate(name, { input }, { field, depth: 5, ...settings })
}

async function analyse(input: Dataset, random: Random) {
  if (input.kind === 'region') await operate(random.pick(['stats', 'polygonize']), { input })
  else await draw(input, random)
}

async function exportSomehow(dataset: Dataset, random: Random) {
  // A deep grid that is all one block is a fair GeoTIFF or chain code, but a long one.
  const isDeep = 'grid' in dataset && dataset.grid.depth > 12
  const { extensions } = random.pick(outputFormatsFor(dataset.kind))
  await write(dataset, `out.${isDeep ? 'lqt' : extensions[0]}`)
}

async function draw(dataset: Dataset, random: Random) {
  if (dataset.kind === 'table' || dataset.kind === 'file') return
  const { crs, bounds } = summarize(dataset)
  const context = { link: crs && (await linkToEarth(crs)), job: createJob() }
  if (context.link && bounds) footprintOf(bounds, context.link)
  const viewer = dataset.kind === 'vector' ? vectorViewer(dataset, context) : treeViewer(dataset, context)
  const frame: Frame = context.link || !bounds ? { type: 'earth' } : { type: 'plane', extent: bounds }
  const view = await viewer(frame)
  const style = { colorBy: 'class', palette: 'categories', outlines: true, color: '#3d85c6' } as const
  view.draw({ z: 0, x: 0, y: 0, size: 32, style, theme: 'light' })
  view.inspect([random.next(), random.next()], 0.01)
}
