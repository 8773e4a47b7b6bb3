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
  paths: Record<string, string>,
  output: FileOutput | null,
  args: Arguments,
  job: Job,
): Promise<Outcome> {
  const settings = settingsFrom(args, operation.parameters)
  whenIdle(() => void operation.preload?.(settings))
  const inputs = await readInputs(operation, paths, args, job)
  const use = { onlyStored: output !== null && extensionOf(output.name) === 'lqt' }
  const outcome = await runOperation(operation, inputs, settings, job, use).catch((error: unknown) => {
    throw namingFile(error, inputs, paths)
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

async function readInputs(
  operation: Operation,
  paths: Record<string, string>,
  args: Arguments,
  job: Job,
): Promise<Record<string, Dataset>> {
  const inputs: Record<string, Dataset> = {}
  for (const [index, [key, path]] of Object.entries(paths).entries()) {
    const options = index === 0 ? settingsFrom(args, READ_PARAMETERS) : {}
    const unparsed = operation.inputs[key].accepts.every((kind) => kind === 'file')
    inputs[key] = await readDataset(sourceFilesAt(path), { ...options, unparsed }, job)
  }
  return inputs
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
function namingFile(error: unknown, inputs: Record<string, Dataset>, paths: Record<string, string>): unknown {
  if (!(error instanceof DataError) || Object.values(paths).some((path) => error.message.startsWith(path))) return error
  const key = Object.keys(inputs).find((candidate) => error.message.includes(inputs[candidate].name))
  return key ? new DataError(`${paths[key]}: ${error.message}`) : error
}
