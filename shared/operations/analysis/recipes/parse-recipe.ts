import { KIND_NAMES, type FileDataset } from '../../../datasets/dataset'
import { decodeText } from '../../../formats/text/detect'
import { isTooDeep } from '../../../formats/text/json-depth'
import { DataError, UsageError } from '../../../jobs/errors'
import { inBytes, LIMITS } from '../../../jobs/limits'
import { didYouMean } from '../../../jobs/suggestion'
import { excerpt } from '../../../jobs/wording'
import { READ_PARAMETERS } from '../../file-parameters'
import type { Operation } from '../../operation'
import { OPERATIONS } from '../../operations'
import { checkSettings, type Parameters, type RawSettings } from '../../parameter'
import { RECIPE_FORMAT, RECIPE_VERSION, type RecipeInput, type RecipeStep } from './recipe-file'

export interface CheckedRecipe {
  inputs: ReadonlyMap<string, RecipeInput>
  steps: (Omit<RecipeStep, 'operation'> & { operation: Operation })[]
}

type Fields = Readonly<Record<string, unknown>>
type Refuse = (problem: string) => never

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*$/u

/** Checks all that can be checked without reading an input. */
export async function parseRecipe({ fileName, bytes }: FileDataset): Promise<CheckedRecipe> {
  const refuseAt =
    (place: string): Refuse =>
    (problem) => {
      // A name from the recipe may be of any length.
      const shortened = problem.replace(/\S{200,}/g, (word) => excerpt(word))
      throw new DataError(excerpt(`${fileName}${place}: ${shortened}`, 2000))
    }
  const refuse: Refuse = refuseAt('')
  if (bytes.length > LIMITS.noteBytes) refuse(`this is not a recipe, since it is over ${inBytes(LIMITS.noteBytes)}.`)
  const text = await decodeText(bytes, fileName)
  if (isTooDeep(text)) refuse(`this is not a recipe, since it is nested more than ${LIMITS.markupNesting} deep.`)
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (error) {
    refuse(`this is not a recipe, since it is not valid JSON. ${(error as Error).message}.`)
  }
  if (!isFields(json) || json.format !== RECIPE_FORMAT) {
    refuse(`this is not a recipe: it lacks "format": "${RECIPE_FORMAT}". Save one from a layer's history.`)
  }
  const { version, inputs = {}, steps } = fieldsOf(json, 'the recipe', refuse, ['format', 'version', 'inputs', 'steps'])
  if (!Number.isInteger(version) || Number(version) < 1) refuse(`"version" must be a whole number from 1 up.`)
  if (Number(version) > RECIPE_VERSION) {
    refuse(`it has version ${Number(version)}, and this Quadrille reads up to ${RECIPE_VERSION}. Update Quadrille.`)
  }
  if (!Array.isArray(steps) || steps.length === 0) refuse('"steps" must be a list of at least one step.')

  const files = new Map<string, RecipeInput>()
  for (const [name, input] of Object.entries(fieldsOf(inputs, '"inputs"', refuse))) {
    const refuseInput = refuseAt(`, input "${name}"`)
    files.set(checkName(name, refuseInput), checkInput(input, refuseInput))
  }
  const recipe: CheckedRecipe = { inputs: files, steps: [] }
  steps.forEach((step, index) => recipe.steps.push(checkStep(step, recipe, refuseAt(`, step ${index + 1}`))))
  const used = new Set(recipe.steps.flatMap((step) => Object.values(step.inputs)))
  const idle = [...files.keys()].find((name) => !used.has(name))
  if (idle !== undefined) refuse(`no step uses the input "${idle}". Use it or remove it.`)
  return recipe
}

function checkInput(input: unknown, refuse: Refuse): RecipeInput {
  const { file, options = {} } = fieldsOf(input, 'an input', refuse, ['file', 'options'])
  if (file !== undefined && (typeof file !== 'string' || file === '')) refuse('"file" must be the name of a file.')
  return { file, options: checked(READ_PARAMETERS, options, '"options"', refuse) }
}

function checkStep(step: unknown, earlier: CheckedRecipe, refuse: Refuse): CheckedRecipe['steps'][number] {
  const fields = fieldsOf(step, 'a step', refuse, ['name', 'operation', 'inputs', 'settings'])
  const known = [...earlier.inputs.keys(), ...earlier.steps.map(({ name }) => name)]
  const name = checkName(fields.name, refuse)
  if (known.includes(name)) refuse(`the name "${name}" is taken. Give the step another.`)
  const operation = OPERATIONS.find((candidate) => candidate.name === fields.operation)
  if (!operation) {
    const typed = typeof fields.operation === 'string' ? fields.operation : ''
    const names = OPERATIONS.map((candidate) => candidate.name)
    refuse(`there is no operation ${JSON.stringify(fields.operation)}.${didYouMean(typed, names)}`)
  }
  const given = fieldsOf(fields.inputs ?? {}, '"inputs"', refuse, Object.keys(operation.inputs))
  const inputs: Record<string, string> = {}
  for (const [key, { optional, accepts }] of Object.entries(operation.inputs)) {
    if (given[key] === undefined && optional) continue
    if (typeof given[key] !== 'string') refuse(`${operation.name} needs a name for its input "${key}".`)
    const source = (inputs[key] = given[key].normalize())
    if (!known.includes(source)) refuse(`"${source}" is no input and no earlier step.${didYouMean(source, known)}`)
    const maker = earlier.steps.find((candidate) => candidate.name === source)?.operation
    if (maker && !maker.output?.kinds.some((kind) => accepts.includes(kind))) {
      refuse(`"${key}" must be ${accepts.map((kind) => KIND_NAMES[kind]).join(' or ')}, which "${source}" is not.`)
    }
  }
  const settings = checked(operation.parameters, fields.settings ?? {}, '"settings"', refuse)
  return { name, operation, inputs, settings }
}

/** A number may stand where the command line would take its digits, as in a distance. */
function checked(parameters: Parameters, value: unknown, what: string, refuse: Refuse): RawSettings {
  const entries = Object.entries(fieldsOf(value, what, refuse, Object.keys(parameters)))
  const blank = entries.find(([, own]) => own === null)
  if (blank) refuse(`"${blank[0]}" is null. Give it a value, or leave it out for the default.`)
  const settings = Object.fromEntries(entries.map(([key, own]) => [key, typeof own === 'number' ? String(own) : own]))
  try {
    checkSettings(parameters, settings)
  } catch (error) {
    if (!(error instanceof UsageError)) throw error
    refuse(error.message)
  }
  return settings
}

/** macOS stores accents apart from their letters, so names are compared in one form. */
function checkName(name: unknown, refuse: Refuse): string {
  if (typeof name === 'string' && NAME.test(name)) return name.normalize()
  return refuse(`a name is needed that is made of letters, digits, - and _, not ${JSON.stringify(name) ?? 'none'}.`)
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function fieldsOf(value: unknown, what: string, refuse: Refuse, keys?: string[]): Fields {
  if (!isFields(value)) refuse(`${what} must be an object, in { }.`)
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key))
  if (keys && unknown !== undefined) {
    refuse(`${what} cannot have "${unknown}".${didYouMean(unknown, keys) || ` It can have: ${keys.join(', ')}.`}`)
  }
  return value
}
