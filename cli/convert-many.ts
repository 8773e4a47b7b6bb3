import fs from 'node:fs'
import path from 'node:path'
import { withoutExtension } from '../shared/formats/file-name'
import { outputFormatOf } from '../shared/formats/write'
import { DataError, UsageError, UserError } from '../shared/jobs/errors'
import { counted } from '../shared/jobs/wording'
import { convert } from '../shared/operations/convert'
import { settingsFrom, type Arguments } from './arguments'
import { NAME_MARK, OUTPUT_PARAMETERS, RUN_PARAMETERS } from './options'
import { makeFolderFor, perform, prepareOutput, withJob, type CommandHost } from './perform'

/** Converts each input in turn. One that fails is reported, and the others are still written. */
export async function convertMany(args: Arguments, host: CommandHost): Promise<void> {
  const { terminal } = host
  const { json, quiet } = settingsFrom(args, RUN_PARAMETERS)
  settingsFrom(args, convert.parameters)
  const results: object[] = []
  const allWarnings: string[] = []
  let failed = 0
  for (const [input, output] of planOutputs(args)) {
    const own = { positionals: [input], values: { ...args.values, output } }
    const warnings: string[] = []
    const onWarning = (message: string): void => {
      warnings.push(message)
      allWarnings.push(`${input}: ${message}`)
      terminal.tell(`Warning: ${input}: ${message}`)
    }
    try {
      makeFolderFor(output)
      const { snap } = args.values
      const paths = [{ key: 'input', path: input }, ...(typeof snap === 'string' ? [{ key: 'snap', path: snap }] : [])]
      const target = prepareOutput(convert, own)
      const { report } = await withJob(own, host, (job) => perform(convert, paths, target, own, job), onWarning)
      results.push({ input, output, ...report, warnings })
      if (!json && !quiet) terminal.print(`Wrote    ${output}`)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      failed++
      results.push({ input, output: null, error: error.message, warnings })
      terminal.tell(`Error: ${error.message.startsWith(input) ? '' : `${input}: `}${error.message}`)
    }
  }
  const converted = results.length - failed
  if (json) terminal.print(JSON.stringify({ converted, failed, results, warnings: allWarnings }))
  if (failed > 0) throw new DataError(`${failed} of ${counted(results.length, 'input')} could not be converted.`)
}

/** Refuses, before any work, a plan in which one file would replace another. */
function planOutputs(args: Arguments): [input: string, output: string][] {
  const { output } = settingsFrom(args, OUTPUT_PARAMETERS)
  const isFolder = (place: string): boolean => /[/\\]$/.test(place) || fs.existsSync(`${place}/`)
  if (output === undefined || !(output.includes(NAME_MARK) || isFolder(output))) {
    throw new UsageError(
      `Several inputs need a folder or a pattern to write to, as in -o trees/ or -o 'maps/${NAME_MARK}.tif'.`,
    )
  }
  const pattern = isFolder(output) ? path.join(output, `${NAME_MARK}.lqt`) : output
  outputFormatOf(pattern, convert.output?.kinds ?? [])
  // Many file systems ignore letter case.
  const keyOf = (file: string): string => path.resolve(file).toLowerCase()
  const inputs = new Set(args.positionals.map(keyOf))
  const writers = new Map<string, string>()
  return args.positionals.map((input) => {
    const target = pattern.split(NAME_MARK).join(withoutExtension(path.basename(path.resolve(input))))
    const rival = writers.get(keyOf(target))
    if (rival) throw new UsageError(`${rival} and ${input} would both be written to ${target}. Convert them apart.`)
    if (inputs.has(keyOf(target))) throw new UsageError(`${target} is also an input. Write to another folder.`)
    writers.set(keyOf(target), input)
    return [input, target]
  })
}
