import { UsageError } from '../jobs/errors'

/** Throws `UsageError` unless a part of a message, named by `path`, has the expected form. */
export type Shape = (value: unknown, path: string) => void

export function shape(expected: string, test: (value: unknown) => boolean): Shape {
  return (value, path) => {
    if (!test(value)) throw new UsageError(`The engine got a malformed message: ${path} must be ${expected}.`)
  }
}

export const text = shape('text', (value) => typeof value === 'string')
export const flag = shape('true or false', (value) => typeof value === 'boolean')
export const finite = shape('a number', Number.isFinite)
export const bytes = shape('bytes', (value) => value instanceof Uint8Array)
export const anyObject = shape('an object', (value) => typeof value === 'object' && !!value && !Array.isArray(value))

export function wholeNumber(min: number, max: number): Shape {
  const test = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= min && Number(value) <= max
  return shape(`a whole number from ${min} to ${max}`, test)
}

export function oneOf(choices: readonly (string | number)[]): Shape {
  return shape(`one of ${choices.join(', ')}`, (value) => (choices as unknown[]).includes(value))
}

export function optional(present: Shape): Shape {
  return (value, path) => (value === undefined ? undefined : present(value, path))
}

export function listOf(item: Shape, length?: number): Shape {
  const list = shape(
    length === undefined ? 'a list' : `a list of ${length}`,
    (value) => Array.isArray(value) && value.length === (length ?? value.length),
  )
  return (value, path) => {
    list(value, path)
    for (const [i, element] of (value as unknown[]).entries()) item(element, `${path}[${i}]`)
  }
}

export function recordOf(item: Shape): Shape {
  return (value, path) => {
    anyObject(value, path)
    for (const [key, element] of Object.entries(value as object)) item(element, `${path}.${key}`)
  }
}

export function objectWith(fields: Readonly<Record<string, Shape>>): Shape {
  return (value, path) => {
    anyObject(value, path)
    for (const [key, field] of Object.entries(fields)) field((value as Record<string, unknown>)[key], `${path}.${key}`)
  }
}
