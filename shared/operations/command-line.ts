import type { ReadOptions } from '../formats/format'
import type { Operation } from './operation'
import { flagOf, type RawSettings } from './parameter'

export interface Invocation {
  /** A file name for each of the operation's input keys. */
  inputs: Readonly<Record<string, string | undefined>>
  settings: RawSettings
  /** How the first input was read. */
  readOptions?: ReadOptions
  output?: string
}

/** The command that does what the window did, quoted for a POSIX shell. Settings at their defaults are left out. */
export function commandLineFor(operation: Operation, { inputs, settings, readOptions, output }: Invocation): string {
  const words = ['quadrille', operation.name]
  // A value that starts with a hyphen would pass for a flag unless it is joined to its own.
  const addFlag = (flag: string, text: string): number =>
    text.startsWith('-') ? words.push(`${flag}=${text}`) : words.push(flag, text)

  for (const [key, { named }] of Object.entries(operation.inputs)) {
    const file = inputs[key]
    if (file !== undefined) words.push(...(named ? [flagOf(key)] : []), asPath(file))
  }
  if (output !== undefined) words.push('-o', asPath(output))
  for (const [key, value] of Object.entries<unknown>({ ...settings, ...readOptions, unparsed: undefined })) {
    const parameter = operation.parameters[key]
    if (value === undefined || value === null || value === false) continue
    if (parameter && 'default' in parameter && parameter.default === value) continue
    if (value === true) words.push(flagOf(key))
    else addFlag(flagOf(key), String(value as string | number | number[]))
  }
  return words.map(quoteForShell).join(' ')
}

/** The command that replays a recipe, with a file for each of its inputs. */
export function commandLineForRecipe(
  recipe: string,
  files: readonly (readonly [input: string, file: string])[],
  output: string,
): string {
  const words = ['quadrille', 'run', asPath(recipe), ...files.map((pair) => pair.join('=')), '-o', asPath(output)]
  return words.map(quoteForShell).join(' ')
}

/** The format that keeps all of what an operation makes. */
export function usualExtension(operation: Operation | undefined): string {
  const kind = operation?.output?.kinds[0]
  return kind === 'vector' ? 'gpkg' : kind === 'table' ? 'csv' : 'lqt'
}

function asPath(file: string): string {
  return file.startsWith('-') ? `./${file}` : file
}

function quoteForShell(word: string): string {
  return /^[\w.,:/=+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`
}
