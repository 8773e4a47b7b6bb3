import { UsageError } from '../shared/jobs/errors'
import { didYouMean } from '../shared/jobs/suggestion'
import { checkSettings, flagOf, type Parameters, type Settings } from '../shared/operations/parameter'
import { SHORT_FLAGS } from './options'

export interface Arguments {
  positionals: string[]
  /** By parameter key: the text that followed the flag, or true for a flag that takes none. */
  values: Record<string, string | true>
}

/** Node's own parser refuses `--extent -10,40,5,50`, and cannot suggest a flag. */
export function parseArguments(words: readonly string[], parameters: Parameters): Arguments {
  const keys = new Map(Object.keys(parameters).map((key) => [flagOf(key), key]))
  const parsed: Arguments = { positionals: [], values: {} }
  for (let i = 0; i < words.length; i++) {
    const word = words[i]
    if (word === '--') return { ...parsed, positionals: [...parsed.positionals, ...words.slice(i + 1)] }
    if (!word.startsWith('-')) {
      parsed.positionals.push(word)
      continue
    }
    const equals = word.indexOf('=')
    const typed = equals < 0 ? word : word.slice(0, equals)
    const key = keys.get(SHORT_FLAGS[typed] ?? typed)
    if (!key) throw new UsageError(`There is no option ${typed}.${didYouMean(typed, [...keys.keys()])}`)
    if (key in parsed.values) throw new UsageError(`${typed} is given twice.`)

    if (parameters[key].type === 'flag') {
      if (equals >= 0) throw new UsageError(`${typed} takes no value.`)
      parsed.values[key] = true
    } else if (equals >= 0) parsed.values[key] = word.slice(equals + 1)
    else {
      const value = words[++i] as string | undefined
      if (value === undefined || value.startsWith('--') || Object.hasOwn(SHORT_FLAGS, value)) {
        throw new UsageError(`${typed} needs a value.`)
      }
      parsed.values[key] = value
    }
  }
  return parsed
}

/** The checked values of one group of flags. */
export function settingsFrom<Ps extends Parameters>({ values }: Arguments, group: Ps): Settings<Ps> {
  return checkSettings(group, Object.fromEntries(Object.entries(values).filter(([key]) => key in group)))
}
