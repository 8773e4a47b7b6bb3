import { UsageError } from '../shared/jobs/errors'
import { convert } from '../shared/operations/convert'
import type { Operation } from '../shared/operations/operation'
import { flagOf, type Parameters } from '../shared/operations/parameter'
import { parseArguments, settingsFrom, type Arguments } from './arguments'
import { NAME_MARK, optionGroups, placeholderOf, positionalInputs, RUN_PARAMETERS } from './options'
import { perform, prepareOutput, printReport, withJob, type CommandHost, type InputPath } from './perform'

/** Runs an operation as its words say, and prints its report. */
export async function runCommand(operation: Operation, words: readonly string[], host: CommandHost): Promise<void> {
  const args = parseArguments(words, Object.assign({}, ...Object.values(optionGroups(operation))) as Parameters)
  const { help } = settingsFrom(args, RUN_PARAMETERS)
  if (help) return host.terminal.print((await import('./help')).helpOn(operation.name))
  if (operation === convert && isBatch(args)) return (await import('./convert-many')).convertMany(args, host)

  // Everything that can be refused without reading a file is refused first.
  const paths = inputPaths(operation, args)
  settingsFrom(args, operation.parameters)
  const output = prepareOutput(operation, args)
  await withJob(args, host, async (job) => {
    const { report } = await perform(operation, paths, output, args, job)
    printReport({ ...report, warnings: job.warnings }, () => operation.describe(report), output, args, host)
  })
}

/** The form of the output decides too, so that a script works the same when its wildcard matches only one file. */
function isBatch({ positionals, values: { output } }: Arguments): boolean {
  const isMany = typeof output === 'string' && (output.includes(NAME_MARK) || /[/\\]$/.test(output))
  return positionals.length > (isMany ? 0 : 1)
}

function inputPaths(operation: Operation, { positionals, values }: Arguments): InputPath[] {
  const byPosition = positionalInputs(operation)
  if (positionals.length > byPosition.length && !byPosition.some((key) => operation.inputs[key].many)) {
    throw new UsageError(`There is one argument too many: ${positionals[byPosition.length]}.`)
  }
  return Object.entries(operation.inputs).flatMap(([key, { named, optional, many, help }]) => {
    const place = byPosition.indexOf(key)
    const given = named ? [values[key]] : positionals.slice(place, many ? undefined : place + 1)
    const paths = given.filter((path) => typeof path === 'string')
    if (paths.length > 0 || optional) return paths.map((path) => ({ key, path }))
    throw new UsageError(`${named ? flagOf(key) : placeholderOf(operation, key)} is needed. ${help}`)
  })
}
