import os from 'node:os'
import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { Dataset } from '../../shared/datasets/dataset'
import type { ReadOptions } from '../../shared/formats/format'
import { readDataset } from '../../shared/formats/read'
import { writeDataset } from '../../shared/formats/write'
import { CancelledError, UsageError } from '../../shared/jobs/errors'
import { createJob, type Job } from '../../shared/jobs/job'
import { didYouMean } from '../../shared/jobs/suggestion'
import { READ_PARAMETERS, WRITE_PARAMETERS } from '../../shared/operations/file-parameters'
import { runOperation } from '../../shared/operations/operation'
import { OPERATIONS } from '../../shared/operations/operations'
import { checkSettings, type Parameters, type Settings } from '../../shared/operations/parameter'
import { FileOutput } from '../node/file-output'
import { sourceFilesAt } from '../node/file-sources'
import { createWorkerThreads } from '../node/worker-threads'
import { OUTPUT_PARAMETERS, RUN_PARAMETERS } from '../options'
import type * as Api from './api'
import { datasetOf, handleOf } from './handles'

type Given = Api.Dataset | Api.Source

const COMMAND_NAMES = OPERATIONS.map(({ name }) => name)

export function read(source: Api.Source, options: Api.ReadOptions = {}): Promise<Api.Dataset> {
  return withJob(options, READ_PARAMETERS, async (job, settings) => handleOf(await readSource(source, settings, job)))
}

export function write(dataset: Api.Dataset, file: string, options: Api.WriteOptions = {}): Promise<void> {
  const parameters = { ...WRITE_PARAMETERS, overwrite: OUTPUT_PARAMETERS.overwrite }
  return withJob(options, parameters, (job, { overwrite, ...settings }) =>
    writeDataset(datasetOf(dataset), new FileOutput(file, { overwrite }), settings, job),
  )
}

export async function rasterize(
  layer: Given,
  settings: object = {},
  options: Api.JobOptions = {},
): Promise<{ output: Api.Dataset; report: Api.TreeReport }> {
  const input = isSource(layer) ? await read(layer, options) : layer
  if (datasetOf(input).kind !== 'vector') throw new UsageError(`${input.name} is no vector layer to rasterize.`)
  const { output, report } = await run('convert', { input }, settings, options)
  return { output, report: report as unknown as Api.TreeReport }
}

export function run(
  command: string,
  given: Readonly<Record<string, Given | undefined>>,
  settings: object = {},
  options: Api.JobOptions = {},
): Promise<{ output: Api.Dataset; report: Record<string, unknown> }> {
  return withJob(options, {}, async (job) => {
    const operation = OPERATIONS.find(({ name }) => name === command)
    if (!operation) throw unknown('command', command, COMMAND_NAMES)
    checkKeys(`input of ${command}`, given, operation.inputs)
    checkKeys(`setting of ${command}`, settings, operation.parameters)
    const inputs: Record<string, Dataset> = {}
    for (const [key, input] of Object.entries(given)) {
      const unparsed = operation.inputs[key].accepts.every((kind) => kind === 'file')
      if (input) inputs[key] = isSource(input) ? await readSource(input, { unparsed }, job) : datasetOf(input)
    }
    const { output, report } = await runOperation(operation, inputs, { ...settings }, job)
    // The generated types say which commands have no output.
    return { output: (output && handleOf(output)) as Api.Dataset, report: { ...report, warnings: job.warnings } }
  })
}

function isSource(given: Given): given is Api.Source {
  return typeof given === 'string' || Array.isArray(given)
}

function readSource(source: Api.Source, options: ReadOptions, job: Job): Promise<Dataset> {
  if (!isSource(source)) throw new UsageError('A source is a path, or a list of files with a name and bytes each.')
  const files =
    typeof source === 'string'
      ? sourceFilesAt(source)
      : source.map(({ name, bytes }) => ({ name, read: async () => bytes }))
  return readDataset(files, options, job)
}

/** Threads last for one call, so that nothing keeps the caller's process alive. */
async function withJob<Ps extends Parameters, Result>(
  { signal, onProgress, onWarning = emitWarning, threads: count, ...rest }: Api.JobOptions,
  parameters: Ps,
  work: (job: Job, settings: Settings<Ps>) => Promise<Result>,
): Promise<Result> {
  checkKeys('option', rest, parameters)
  const settings = checkSettings(parameters, rest)
  const { threads: size = os.availableParallelism() } = checkSettings(RUN_PARAMETERS, { threads: count })
  if (signal?.aborted) throw new CancelledError()
  const threads = createWorkerThreads(path.join(__dirname, 'task-worker.js'), size - 1)
  try {
    return await work(createJob({ threads, signal, onProgress, onWarning, pause: () => setImmediate() }), settings)
  } finally {
    threads.stop()
  }
}

function emitWarning(message: string): void {
  process.emitWarning(message, 'QuadrilleWarning')
}

function checkKeys(what: string, given: object, known: object): void {
  const stray = Object.keys(given).find((key) => !Object.hasOwn(known, key))
  if (stray !== undefined) throw unknown(what, stray, Object.keys(known))
}

function unknown(what: string, name: string, known: string[]): UsageError {
  return new UsageError(`There is no ${what} named ${name}.${didYouMean(name, known)}`)
}
