import type { Bounds } from '../grid/bounds'
import { UsageError } from '../jobs/errors'

interface Described {
  /** The form's label. */
  label: string
  /** One or two sentences in an analyst's words, for the form and for `--help`. */
  help: string
  required?: true
}

export interface Choice {
  value: string
  label: string
  help?: string
}

/** What a text must look like, so that a mistake is refused before any file is read. */
export interface TextForm {
  pattern?: RegExp
  /** Shown in a blank box, and in the error. */
  example: string
}

/** One setting of an operation. Its key is in camel case; its flag is the same words with hyphens. */
export type Parameter = Described &
  (
    | { type: 'flag' }
    | { type: 'text'; default?: string; form?: TextForm }
    /** The name of an attribute of the input with the key `of`. */
    | { type: 'field'; of: string }
    /** An EPSG code, WKT or a PROJ string. */
    | { type: 'crs' }
    | { type: 'extent' }
    | { type: 'integer'; min: number; max: number; default?: number }
    | { type: 'number'; above?: number; min?: number; max?: number; default?: number }
    | { type: 'choice'; choices: readonly Choice[]; default?: string }
  )

export type Parameters = Readonly<Record<string, Parameter>>

type ValueOf<P extends Parameter> = P extends { type: 'choice'; choices: readonly { value: infer V }[] }
  ? V
  : P extends { type: 'integer' | 'number' }
    ? number
    : P extends { type: 'flag' }
      ? boolean
      : P extends { type: 'extent' }
        ? Bounds
        : string

/** Checked settings, with their defaults filled in. */
export type Settings<Ps extends Parameters> = {
  -readonly [Key in keyof Ps]: Ps[Key] extends { default: unknown } | { required: true } | { type: 'flag' }
    ? ValueOf<Ps[Key]>
    : ValueOf<Ps[Key]> | undefined
}

/** Settings as they come from a form, a message or the command line: values or their text, any of them missing. */
export type RawSettings = Readonly<Record<string, unknown>>

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
}

export function checkSettings<Ps extends Parameters>(parameters: Ps, raw: RawSettings): Settings<Ps> {
  const unknown = Object.keys(raw).find((key) => !Object.hasOwn(parameters, key))
  if (unknown) throw new UsageError(`There is no setting named ${flagOf(unknown)}.`)
  const entries = Object.entries(parameters).map(([key, parameter]) => [key, checkValue(key, parameter, raw[key])])
  return Object.fromEntries(entries) as Settings<Ps>
}

function checkValue(key: string, parameter: Parameter, value: unknown): unknown {
  if (value === undefined || value === null) {
    if (parameter.required) throw new UsageError(`${flagOf(key)} is needed. ${parameter.help}`)
    if (parameter.type === 'flag') return false
    return 'default' in parameter ? parameter.default : undefined
  }
  const refuse = (expected: string): never => {
    throw new UsageError(`${parameter.label} (${flagOf(key)}) must be ${expected}, not ${JSON.stringify(value)}.`)
  }
  switch (parameter.type) {
    case 'flag':
      return typeof value === 'boolean' ? value : refuse('on or off')
    case 'choice': {
      const values = parameter.choices.map((choice) => choice.value)
      return values.includes(value as string) ? value : refuse(`one of ${values.join(', ')}`)
    }
    case 'integer': {
      const { min, max } = parameter
      const number = toNumber(value)
      return Number.isInteger(number) && number >= min && number <= max
        ? number
        : refuse(`a whole number from ${min} to ${max}`)
    }
    case 'number': {
      const { above = -Infinity, min = -Infinity, max = Infinity } = parameter
      const number = toNumber(value)
      if (!Number.isFinite(number)) refuse('a number')
      if (number <= above) refuse(`a number above ${above}`)
      if (number < min) refuse(`at least ${min}`)
      return number <= max ? number : refuse(`at most ${max}`)
    }
    case 'extent': {
      const edges = (Array.isArray(value) ? value : typeof value === 'string' ? value.split(',') : []).map(toNumber)
      if (edges.length !== 4 || !edges.every(Number.isFinite)) refuse('four numbers: west,south,east,north')
      return edges[0] < edges[2] && edges[1] < edges[3] ? edges : refuse('west,south,east,north with an area')
    }
    default: {
      if (typeof value !== 'string' || value === '') return refuse('some text')
      const form = parameter.type === 'text' ? parameter.form : undefined
      return form?.pattern?.test(value) === false ? refuse(`written like ${form.example}`) : value
    }
  }
}

function toNumber(value: unknown): number {
  if (typeof value === 'string' && value.trim() !== '') return Number(value)
  return typeof value === 'number' ? value : NaN
}
