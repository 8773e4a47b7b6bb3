import { KIND_NAMES, type DatasetOf } from '../datasets/dataset'
import { renamed } from '../datasets/summary'
import type { SourceFile } from '../formats/format'
import { MemoryOutput, type MemoryFile } from '../formats/memory-output'
import { listLayers, readDataset } from '../formats/read'
import { writeDataset } from '../formats/write'
import { DataError, UsageError } from '../jobs/errors'
import { estimateConversion } from '../operations/estimate-conversion'
import { runOperation } from '../operations/operation'
import { OPERATIONS } from '../operations/operations'
import { cellsOf } from '../vector/attribute-table'
import { queryRows } from '../vector/query-rows'
import type { DatasetStore } from './dataset-store'
import { partToExport } from './export-subset'
import type { DatasetId, Messages } from './protocol'
import { previewReading } from './reading-preview'
import type { HandlersOf } from './handler'
import { QUERY_HANDLERS } from './queries/handlers'
import { COMPARE_HANDLERS } from './compare/handlers'
import { PROJECTION_HANDLERS } from './projection/handlers'
import { PARTICLE_HANDLERS } from './particles/handlers'

export const HANDLERS: HandlersOf<Messages> = {
  ...QUERY_HANDLERS,
  ...COMPARE_HANDLERS,
  ...PROJECTION_HANDLERS,
  ...PARTICLE_HANDLERS,

  listLayers: ({ files }, { job }) => listLayers(files.map(sourceOf), job),

  open: ({ id, files, options }, { store, job }) =>
    store.change(id, async (keep) => keep(await readDataset(files.map(sourceOf), options, job), job)),

  previewReading: async ({ files, options }, { job }) =>
    previewReading(await readDataset(files.map(sourceOf), options, job), job.warnings),

  resolveCrs: async ({ text }) => (await import('../crs/parse')).parseCrs(text),

  async close({ id }, { store }) {
    await store.close(id)
    return null
  },

  async estimate({ id, settings, snap }, { store, job }) {
    const { dataset } = await store.get(id)
    const other = snap === undefined ? undefined : (await store.get(snap)).dataset
    const grid = other?.kind === 'region' ? other.grid : undefined
    if (dataset.kind === 'vector') return estimateConversion(dataset, settings, job, grid)
    throw new DataError(`${dataset.name} is ${KIND_NAMES[dataset.kind]}. Choose a vector layer to rasterize.`)
  },

  async run({ operation: name, inputs, settings, outputId, outputName }, { store, job }) {
    const operation = OPERATIONS.find((candidate) => candidate.name === name)
    if (!operation) throw new UsageError(`There is no operation named "${name}".`)
    // Asked for before the change begins, or an input with the output's id would wait for itself.
    const datasets = Promise.all(
      Object.entries(inputs).map(async ([key, id]) => [key, (await store.get(id)).dataset] as const),
    )
    const running = store.change(outputId, async (keep) => {
      const { output, report } = await runOperation(operation, Object.fromEntries(await datasets), settings, job)
      return {
        output: output ? await keep(renamed(output, outputName), job) : null,
        report,
        warnings: job.warnings,
      }
    })
    return (await Promise.all([running, datasets]))[0]
  },

  async tile({ id, frame, subset, ...tile }, { store, tiles, signal }) {
    const view = await (await store.get(id)).viewer(frame, subset)
    return tiles.run(() => view.draw(tile), signal)
  },

  async inspect({ id, frame, point, reach, subset }, { store }) {
    const view = await (await store.get(id)).viewer(frame, subset)
    return view.inspect(point, reach)
  },

  async featuresIn({ id, frame, box, subset }, { store }) {
    const view = await (await store.get(id)).viewer(frame, subset)
    return view.featuresIn?.(box) ?? new Uint32Array()
  },

  boxAround: async ({ id, frame, subset }, { store }) =>
    (await (await store.get(id)).viewer(frame, subset)).box ?? null,

  async queryRows({ id, query }, { store, job }) {
    return queryRows(await layerWithFields(store, id, query.sort ? [query.sort.field] : []), query, job)
  },

  async cells({ id, features, fields }, { store }) {
    const { table } = await layerWithFields(store, id, fields)
    const columns = fields.map((field) => cellsOf(table, field))
    return features.map((feature) => columns.map((cell) => (feature < table.rowCount ? cell(feature) : null)))
  },

  async export({ id, target, options, subset }, { store, job, openGrantedOutput }) {
    const dataset = await partToExport((await store.get(id)).dataset, subset)
    const inReply = new MemoryOutput(target.name)
    const output = target.grant === undefined ? inReply : openGrantedOutput(target.grant)
    await writeDataset(dataset, output, options, job)
    return { files: inReply.files, warnings: job.warnings }
  },
}

async function layerWithFields(
  store: DatasetStore,
  id: DatasetId,
  fields: number[],
): Promise<DatasetOf<'vector' | 'table'>> {
  const { dataset } = await store.get(id)
  if (!('table' in dataset)) throw new DataError(`${dataset.name} is ${KIND_NAMES[dataset.kind]}, so it has no table.`)
  const missing = fields.find((field) => field >= dataset.table.fields.length)
  if (missing !== undefined) throw new UsageError(`${dataset.name} has no field number ${missing}.`)
  return dataset
}

function sourceOf({ name, bytes }: MemoryFile): SourceFile {
  return { name, read: () => Promise.resolve(bytes) }
}
