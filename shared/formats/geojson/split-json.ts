import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { EXCESSES } from '../features/excesses'
import { wholeText } from '../text/detect'

const [QUOTE, BACKSLASH, NEWLINE, COMMA] = [0x22, 0x5c, 0x0a, 0x2c]
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d]
const [NEVER_CLOSED, TOO_DEEP, TOO_LARGE] = [-1, -2, -3]
const FEATURES_KEY = /"features"\s*:\s*$/
const LONG_INTEGER = /":\s*-?\d{16,}\s*[,}]/
/** Strings are matched first, so that nothing inside one is touched. */
const LONG_INTEGERS = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<=:\s{0,8})(-?\d{16,})(?=\s*[,}])/g
const NOT_NUMBERS = /"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)/g

export interface JsonPiece {
  value: unknown
  /** Byte position. */
  start: number
}

export function jsonFault(bytes: Uint8Array, at: number, fileName: string, cause: string): DataError {
  let line = 1
  for (let i = 0; i < at; i++) if (bytes[i] === NEWLINE) line++
  return new DataError(
    `${fileName} is not valid GeoJSON or TopoJSON: ${cause}, at line ${line}. Mend it or export it again.`,
  )
}

/**
 * The objects in UTF-8 JSON, one at a time: those at the top level, those in a top-level list, and those in the
 * "features" of a top-level object, which itself follows with that list emptied. So no file is ever one string.
 */
export function* splitJson(bytes: Uint8Array, fileName: string): Generator<JsonPiece> {
  const textOf = (start: number, end: number): string => wholeText(bytes.subarray(start, end), 'utf-8', fileName)
  const fault = (at: number, cause: string): DataError => jsonFault(bytes, at, fileName, cause)
  const piece = (text: string, start: number): JsonPiece => {
    try {
      return { value: parseLeniently(text), start }
    } catch {
      throw fault(start, 'there is a syntax error in the object that starts here')
    }
  }
  /** Passes white space, commas, and the record separators of RFC 8142. */
  const skipGap = (at: number): number => {
    while (bytes[at] <= 0x20 || bytes[at] === COMMA) at++
    return at
  }
  const endOf = (start: number, depth: number, stopAtFeatures: boolean): number => {
    const end = scan(bytes, start, depth, stopAtFeatures)
    if (end === NEVER_CLOSED)
      throw fault(start, 'it is truncated, or a bracket or quote is never closed in the object that starts here')
    if (end === TOO_DEEP) throw fault(start, `it is nested more than ${LIMITS.markupNesting} deep`)
    if (end === TOO_LARGE) throw EXCESSES.objectItems()
    return end
  }
  function* members(from: number): Generator<JsonPiece, number> {
    let at = skipGap(from)
    while (bytes[at] !== CLOSE_LIST) {
      if (bytes[at] !== OPEN_OBJECT) throw fault(at, at < bytes.length ? 'a feature was expected' : 'it is truncated')
      const end = endOf(at, 0, false)
      yield piece(textOf(at, end), at)
      at = skipGap(end)
    }
    return at
  }

  const hasMark = (at: number): boolean => bytes[at] === 0xef && bytes[at + 1] === 0xbb
  for (let at = skipGap(0); at < bytes.length; at = skipGap(at)) {
    const start = at
    if (hasMark(at)) at += 3
    else if (bytes[at] === OPEN_LIST) at = (yield* members(at + 1)) + 1
    else if (bytes[at] === OPEN_OBJECT) {
      at = endOf(start, 0, true)
      let text = textOf(start, at)
      if (bytes[at - 1] === OPEN_LIST) {
        const close = yield* members(at)
        at = endOf(close, 2, false)
        text += textOf(close, at)
      }
      yield piece(text, start)
    } else throw fault(at, 'an object was expected')
  }
}

/** The position after the bracket that brings `depth` to 0 or opens the features; negative for a fault. */
function scan(bytes: Uint8Array, from: number, depth: number, stopAtFeatures: boolean): number {
  let items = 0
  for (let at = from; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte === COMMA) {
      if (++items > LIMITS.textItems) return TOO_LARGE
    } else if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++depth > LIMITS.markupNesting) return TOO_DEEP
      items++
      if (stopAtFeatures && depth === 2 && byte === OPEN_LIST) {
        if (FEATURES_KEY.test(String.fromCharCode(...bytes.subarray(Math.max(at - 64, from), at)))) return at + 1
      }
    } else if ((byte === CLOSE_LIST || byte === CLOSE_OBJECT) && --depth === 0) return at + 1
  }
  return NEVER_CLOSED
}

/** Keeps every digit of a long identifier, as text, and takes the NaN that Python writes for a missing value. */
function parseLeniently(given: string): unknown {
  const quoteUnsafe = (match: string, digits?: string): string =>
    digits && !Number.isSafeInteger(Number(digits)) ? `"${digits}"` : match
  const text = LONG_INTEGER.test(given) ? given.replace(LONG_INTEGERS, quoteUnsafe) : given
  try {
    return JSON.parse(text)
  } catch {
    return JSON.parse(text.replace(NOT_NUMBERS, (match, word?: string) => (word ? 'null' : match)))
  }
}
