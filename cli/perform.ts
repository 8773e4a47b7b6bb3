import fs from 'node:fs'
import os from 'node:os'
import { dirname } from 'node:path'
import type { Dataset } from '../shared/datasets/dataset'
import { extensionOf } from '../shared/formats/file-name'
import { readDataset } from '../shared/formats/read'
import { outputFormatOf, writeDataset } from '../shared/formats/write'
import { DataError, UsageError } from '../shared/jobs/errors'
import { createJob, type Job } from '../shared/jobs/job'
import type { Threads } from '../shared/jobs/threads'
import { READ_PARAMETERS, WRITE_PARAMETERS } from '../shared/operations/file-parameters'
import { runOperation, type Operation, type Outcome } from '../shared/operations/operation'
import type { PackedTree } from '../shared/region/pack-nodes'
import { settingsFrom, type Arguments } from './arguments'
import { explainFileError } from './node/file-errors'
import { FileOutput } from './node/file-output'
import { sourceFilesAt } from './node/file-sources'
import { whenIdle } from './node/idle-work'
import { OUTPUT_PARAMETERS, RUN_PARAMETERS } from './options'
import type { Terminal } from './terminal'

export interface CommandHost {
  terminal: Terminal
  createThreads(workers: number): Threads
}

/** A file, and the input that it is given for. */
export interface InputPath {
  key: string
  path: string
}

/** Gives `work` a job that speaks to the terminal, and threads for as long as it lasts. */
export async function withJob<Result>(
  args: Arguments,
  host: CommandHost,
  work: (job: Job) => Promise<Result>,
  onWarning = (message: string): void => host.terminal.tell(`Warning: ${message}`),
): Promise<Result> {
  const { quiet, threads: threadCount = os.availableParallelism() } = settingsFrom(args, RUN_PARAMETERS)
  const threads = host.createThreads(threadCount - 1)
  const job = createJob({
    threads,
    pause: () => new Promise((resolve) => setImmediate(resolve)),
    onProgress: quiet ? undefined : (progress) => host.terminal.progress(progress),
    onWarning,
  })
  try {
    return await work(job)
  } finally {
    threads.stop()
  }
}

/** Reads an operation's inputs from files, runs it and writes its output. */
export async function perform(
  operation: Operation,
  paths: InputPath[],
  output: FileOutput | null,
  args: Arguments,
  job: Job,
): Promise<Outcome> {
  const settings = settingsFrom(args, operation.parameters)
  whenIdle(() => void operation.preload?.(settings))
  const datasets = await readInputs(operation, paths, args, job)
  const inputs = Object.fromEntries(
    Object.entries(operation.inputs).map(([key, { many }]) => {
      const own = datasets.filter((_, index) => paths[index].key === key)
      return [key, many ? own : own.at(0)]
    }),
  )
  const use = { onlyStored: output !== null && extensionOf(output.name) === 'lqt' }
  const outcome = await runOperation(operation, inputs, settings, job, use).catch((error: unknown) => {
    throw namingFile(error, datasets, paths)
  })
  const result = outcome.output ?? outcome.packed
  if (output && result) await writeOutput(result, output, args, job)
  return outcome
}

export function printReport(
  report: object,
  describe: () => string[],
  output: FileOutput | null,
  args: Arguments,
  { terminal }: CommandHost,
): void {
  const { json, quiet } = settingsFrom(args, RUN_PARAMETERS)
  if (json) terminal.print(JSON.stringify(report))
  else if (!quiet) terminal.print([...describe(), ...(output ? [`Wrote    ${output.name}`] : [])].join('\n'))
}

export function prepareOutput(operation: Operation, args: Arguments): FileOutput | null {
  if (!operation.output) return null
  const { output: path, overwrite } = settingsFrom(args, OUTPUT_PARAMETERS)
  if (path === undefined) {
    if (operation.output.optional) return null
    throw new UsageError('-o is needed: the file to write.')
  }
  outputFormatOf(path, operation.output.kinds)
  const output = new FileOutput(path, { overwrite })
  output.check()
  return output
}

export function makeFolderFor(file: string): void {
  try {
    fs.mkdirSync(dirname(file), { recursive: true })
  } catch (error) {
    throw explainFileError(error, 'written', file)
  }
}

async function readInputs(operation: Operation, paths: InputPath[], args: Arguments, job: Job): Promise<Dataset[]> {
  const datasets: Dataset[] = []
  for (const [index, { key, path }] of paths.entries()) {
    const options = index === 0 ? settingsFrom(args, READ_PARAMETERS) : {}
    const unparsed = operation.inputs[key].accepts.every((kind) => kind === 'file')
    datasets.push(await readDataset(sourceFilesAt(path), { ...options, unparsed }, job))
  }
  return datasets
}

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Signals are caught only while there is a partial file to remove, so at any other time they act at once. */
export async function writeOutput(
  dataset: Dataset | PackedTree,
  output: FileOutput,
  args: Arguments,
  job: Job,
): Promise<void> {
  const interrupt = (signal: NodeJS.Signals): void => {
    output.discardNow()
    process.kill(process.pid, signal)
  }
  for (const signal of INTERRUPTS) process.once(signal, interrupt)
  try {
    await writeDataset(dataset, output, settingsFrom(args, WRITE_PARAMETERS), job)
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, interrupt)
  }
}

/** Operations know layers by name, and a layer inside an archive has another name than the file that the user gave. */
function namingFile(error: unknown, datasets: Dataset[], paths: InputPath[]): unknown {
  if (!(error instanceof DataError) || paths.some(({ path }) => error.message.startsWith(path))) return error
  const index = datasets.findIndex(({ name }) => error.message.includes(name))
  return index < 0 ? error : new DataError(`${paths[index].path}: ${error.message}`)
}
