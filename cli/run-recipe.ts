import fs from 'node:fs'
import path from 'node:path'
import type { Dataset, FileDataset } from '../shared/datasets/dataset'
import type { ReadOptions } from '../shared/formats/format'
import { listLayers, readDataset } from '../shared/formats/read'
import { UsageError } from '../shared/jobs/errors'
import { createJob, type Job } from '../shared/jobs/job'
import { didYouMean } from '../shared/jobs/suggestion'
import { parseRecipe, type CheckedRecipe } from '../shared/operations/analysis/recipes/parse-recipe'
import { replay } from '../shared/operations/analysis/recipes/replay'
import { usualExtension } from '../shared/operations/command-line'
import { READ_PARAMETERS } from '../shared/operations/file-parameters'
import type { Parameters } from '../shared/operations/parameter'
import { parseArguments, settingsFrom, type Arguments } from './arguments'
import type { FileOutput } from './node/file-output'
import { sourceFilesAt } from './node/file-sources'
import { KEEP_PARAMETERS, RECIPE_OPTIONS } from './options'
import { makeFolderFor, prepareOutput, printReport, withJob, writeOutput, type CommandHost } from './perform'

/** `quadrille run RECIPE [NAME=FILE...] -o OUT` */
export async function runRecipe(words: readonly string[], host: CommandHost): Promise<void> {
  const args = parseArguments(words, Object.assign({}, ...Object.values(RECIPE_OPTIONS)) as Parameters)
  if (args.values.help) return host.terminal.print((await import('./help')).helpOn('run'))
  const [recipePath, ...bindings] = args.positionals
  if (args.positionals.length === 0) throw new UsageError('RECIPE is needed: the recipe file to run.')
  const file = await readDataset(sourceFilesAt(recipePath), { unparsed: true }, createJob())
  const recipe = await parseRecipe(file as FileDataset)
  const given = parseBindings(bindings, recipe, recipePath)
  const paths = new Map([...recipe.inputs.keys()].map((name) => [name, given.get(name) ?? ownFile(name)]))
  const last = recipe.steps[recipe.steps.length - 1].operation
  const output = prepareOutput(last, args)
  if (!last.output && args.values.output) throw new UsageError(`${recipePath} only reports, so -o does not apply.`)
  const kept = prepareKept(recipe, args)
  const flags = Object.entries(settingsFrom(args, READ_PARAMETERS)).filter(([, value]) => value !== undefined)

  function ownFile(name: string): string {
    const own = recipe.inputs.get(name)?.file
    const beside = (other: string): string =>
      path.isAbsolute(other) ? other : path.join(path.dirname(recipePath), other)
    const found = own === undefined ? undefined : [beside(own), own].find((place) => fs.existsSync(place))
    if (found) return found
    const missing = own === undefined ? '' : `${own} is neither beside ${recipePath} nor in this folder. `
    throw new UsageError(`${missing}Give a file for the input "${name}", as ${name}=FILE.`)
  }

  await withJob(args, host, async (job) => {
    const inputs = new Map<string, Dataset>()
    for (const [name, place] of paths) {
      const saved = recipe.inputs.get(name)?.options ?? {}
      const overrides = inputs.size === 0 ? Object.fromEntries(flags) : {}
      const options = given.has(name) ? await carryOver(saved, overrides, place, job) : { ...saved, ...overrides }
      const unparsed = isUnparsed(name, recipe)
      inputs.set(name, await readDataset(sourceFilesAt(place), { ...options, unparsed }, job))
    }
    warnOfFixedSettings(recipe, given, job)
    const outcome = await replay(recipe, inputs, job, async (result) => {
      const target = kept.get(result.name)
      if (target) await writeOutput(result, target, args, job)
    })
    if (output && outcome.output) await writeOutput(outcome.output, output, args, job)
    const sources = [...paths].map(([name, place]) => `Input    ${name} = ${place}`)
    const report = { ...outcome.report, recipeInputs: Object.fromEntries(paths), warnings: job.warnings }
    printReport(report, () => [...sources, ...last.describe(outcome.report)], output, args, host)
  })
}

function prepareKept({ steps }: CheckedRecipe, args: Arguments): Map<string, FileOutput | null> {
  const { keep } = settingsFrom(args, KEEP_PARAMETERS)
  if (keep === undefined) return new Map()
  return new Map(
    steps.slice(0, -1).map(({ name, operation }) => {
      const output = path.join(keep, `${name}.${usualExtension(operation)}`)
      makeFolderFor(output)
      return [name, prepareOutput(operation, { ...args, values: { ...args.values, output } })]
    }),
  )
}

/** A recipe with one input also takes a bare file. */
function parseBindings(words: string[], { inputs }: CheckedRecipe, recipePath: string): Map<string, string> {
  const names = [...inputs.keys()]
  const given = new Map<string, string>()
  for (const word of words) {
    const named = names.find((name) => word.normalize().startsWith(`${name}=`))
    const name = named ?? (names.length === 1 && (!word.includes('=') || fs.existsSync(word)) ? names[0] : undefined)
    if (name === undefined) {
      throw new UsageError(
        `${word} names no input of ${recipePath}. Write NAME=FILE, where NAME is one of: ${names.join(', ')}.` +
          didYouMean(word.split('=')[0], names),
      )
    }
    if (given.has(name)) throw new UsageError(`The input "${name}" is given twice.`)
    const file = named ? word.slice(word.indexOf('=') + 1) : word
    if (file === '') throw new UsageError(`${word} needs a file after the equals sign.`)
    given.set(name, file)
  }
  return given
}

/** The options that were saved for one file, as they apply to another. */
async function carryOver(saved: ReadOptions, overrides: ReadOptions, file: string, job: Job): Promise<ReadOptions> {
  const { layer, ...others } = saved
  const kept = Object.entries(others).filter(([key]) => !(key in overrides))
  if (kept.length > 0) {
    job.warn(`${file} is read with the recipe's options: ${kept.map((entry) => entry.join(' ')).join(', ')}.`)
  }
  const hasLayer = layer !== undefined && (await listLayers(sourceFilesAt(file), job)).includes(layer)
  return { ...(hasLayer ? saved : others), ...overrides }
}

function isUnparsed(name: string, { steps }: CheckedRecipe): boolean {
  return steps.some(({ operation, inputs }) =>
    Object.keys(inputs).some((key) => inputs[key] === name && operation.inputs[key].accepts.every((k) => k === 'file')),
  )
}

/** These were chosen for the old file, and would quietly pick the wrong part of a new one. */
function warnOfFixedSettings({ steps }: CheckedRecipe, given: Map<string, string>, job: Job): void {
  for (const [index, { inputs, settings }] of steps.entries()) {
    const replaced = given.get(Object.values(inputs)[0])
    for (const key of ['features', 'extent']) {
      if (replaced && key in settings) job.warn(`Step ${index + 1} applies its saved "${key}" to ${replaced}.`)
    }
  }
}
