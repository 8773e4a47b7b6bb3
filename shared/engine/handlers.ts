import { KIND_NAMES } from '../datasets/dataset'
import type { Output, SourceFile } from '../formats/format'
import { MemoryOutput, type MemoryFile } from '../formats/memory-output'
import { listLayers, readDataset } from '../formats/read'
import { writeDataset } from '../formats/write'
import { DataError, UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { estimateConversion } from '../operations/estimate-conversion'
import { runOperation } from '../operations/operation'
import { OPERATIONS } from '../operations/operations'
import type { DatasetStore } from './dataset-store'
import type { MessageName, ReplyOf, RequestOf } from './protocol'
import type { TileQueue } from './tile-queue'

/** What a handler has to work with during one call. */
export interface CallContext {
  job: Job
  signal: AbortSignal
  store: DatasetStore
  tiles: TileQueue
  openGrantedOutput: (grant: string) => Output
}

export type Handler<Name extends MessageName> = (
  request: RequestOf<Name>,
  context: CallContext,
) => Promise<ReplyOf<Name>>

export const HANDLERS: { [Name in MessageName]: Handler<Name> } = {
  listLayers: ({ files }, { job }) => listLayers(files.map(sourceOf), job),

  open: ({ id, files, options }, { store, job }) =>
    store.change(id, async (keep) => keep(await readDataset(files.map(sourceOf), options, job), job)),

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
        output: output ? await keep({ ...output, name: outputName }, job) : null,
        report,
        warnings: job.warnings,
      }
    })
    return (await Promise.all([running, datasets]))[0]
  },

  async tile({ id, frame, ...tile }, { store, tiles, signal }) {
    const view = await (await store.get(id)).viewer(frame)
    return tiles.run(() => view.draw(tile), signal)
  },

  async inspect({ id, frame, point, reach }, { store }) {
    const view = await (await store.get(id)).viewer(frame)
    return view.inspect(point, reach)
  },

  async export({ id, target, options }, { store, job, openGrantedOutput }) {
    const { dataset } = await store.get(id)
    const inReply = new MemoryOutput(target.name)
    const output = target.grant === undefined ? inReply : openGrantedOutput(target.grant)
    await writeDataset(dataset, output, options, job)
    return { files: inReply.files, warnings: job.warnings }
  },
}

function sourceOf({ name, bytes }: MemoryFile): SourceFile {
  return { name, read: () => Promise.resolve(bytes) }
}
