import os from 'node:os'
import type { Dataset } from '../shared/datasets/dataset'
import { readDataset } from '../shared/formats/read'
import { outputFormatOf, writeDataset } from '../shared/formats/write'
import { DataError, UsageError } from '../shared/jobs/errors'
import { createJob, type Job } from '../shared/jobs/job'
import type { Threads } from '../shared/jobs/threads'
import { READ_PARAMETERS, WRITE_PARAMETERS } from '../shared/operations/file-parameters'
import { runOperation, type Operation } from '../shared/operations/operation'
import { flagOf, type Parameters } from '../shared/operations/parameter'
import { parseArguments, settingsFrom, type Arguments } from './arguments'
import { FileOutput } from './node/file-output'
import { sourceFilesAt } from './node/file-sources'
import { optionGroups, OUTPUT_PARAMETERS, positionalInputs, RUN_PARAMETERS } from './options'
import type { Terminal } from './terminal'

export interface CommandHost {
  terminal: Terminal
  createThreads(workers: number): Threads
}

/** Reads an operation's inputs from files, runs it, writes its output and prints its report. */
export async function runCommand(operation: Operation, words: readonly string[], host: CommandHost): Promise<void> {
  const { terminal } = host
  const args = parseArguments(words, Object.assign({}, ...Object.values(optionGroups(operation))) as Parameters)
  const { json, quiet, help, threads: threadCount = os.availableParallelism() } = settingsFrom(args, RUN_PARAMETERS)
  if (help) return terminal.print((await import('./help')).commandHelp(operation))

  // Everything that can be refused without reading a file is refused first.
  const paths = inputPaths(operation, args)
  const settings = settingsFrom(args, operation.parameters)
  const output = prepareOutput(operation, args)

  const threads = host.createThreads(threadCount - 1)
  const job = createJob({
    threads,
    pause: () => new Promise((resolve) => setImmediate(resolve)),
    onProgress: quiet ? undefined : (progress) => terminal.progress(progress),
    onWarning: (message) => terminal.tell(`Warning: ${message}`),
  })
  try {
    const inputs = await readInputs(operation, paths, args, job)
    const outcome = await runOperation(operation, inputs, settings, job).catch((error: unknown) => {
      throw namingFile(error, inputs, paths)
    })
    if (output && outcome.output) await writeOutput(outcome.output, output, args, job)
    if (json) terminal.print(JSON.stringify({ ...outcome.report, warnings: job.warnings }))
    else if (!quiet) {
      terminal.print([...operation.describe(outcome.report), ...(output ? [`Wrote    ${output.name}`] : [])].join('\n'))
    }
  } finally {
    threads.stop()
  }
}

function inputPaths(operation: Operation, { positionals, values }: Arguments): Record<string, string> {
  const byPosition = positionalInputs(operation)
  if (positionals.length > byPosition.length) {
    throw new UsageError(`There is one argument too many: ${positionals[byPosition.length]}.`)
  }
  const paths: Record<string, string> = {}
  for (const [key, { named, optional, help }] of Object.entries(operation.inputs)) {
    const path = named ? values[key] : positionals[byPosition.indexOf(key)]
    if (typeof path === 'string') paths[key] = path
    else if (!optional) throw new UsageError(`${named ? flagOf(key) : key.toUpperCase()} is needed. ${help}`)
  }
  return paths
}

function prepareOutput(operation: Operation, args: Arguments): FileOutput | null {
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
async function writeOutput(dataset: Dataset, output: FileOutput, args: Arguments, job: Job): Promise<void> {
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
  if (!(error instanceof DataError)) return error
  const key = Object.keys(inputs).find((candidate) => error.message.includes(inputs[candidate].name))
  return key ? new DataError(`${paths[key]}: ${error.message}`) : error
}
