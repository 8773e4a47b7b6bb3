import { UsageError } from '../jobs/errors'
import { excerpt } from '../jobs/wording'

export interface Token {
  /** A `word` is a keyword or a bare field name; a `name` is a field name in double quotes. */
  kind: 'word' | 'name' | 'text' | 'number' | 'symbol' | 'end'
  /** Without its quotes. */
  text: string
  start: number
  end: number
}

/** Of a long condition, about this many characters are quoted on each side of a mistake. */
const CONTEXT = 80

/** A mistake in a condition. Its message quotes the condition with carets under the place. */
export class ConditionError extends UsageError {
  constructor(
    readonly reason: string,
    condition: string,
    readonly place: Pick<Token, 'start' | 'end'>,
  ) {
    const from = place.start > 2 * CONTEXT ? place.start - CONTEXT : 0
    const shown = `${from > 0 ? '…' : ''}${excerpt(condition.slice(from).replace(/\s/g, ' '), 3 * CONTEXT)}`
    const indent = ' '.repeat(place.start - from + Number(from > 0))
    const carets = '^'.repeat(Math.min(Math.max(place.end - place.start, 1), CONTEXT))
    super(`${excerpt(reason, 10 * CONTEXT)}\n  ${shown}\n  ${indent}${carets}`)
  }
}

const PATTERNS: readonly [Token['kind'], RegExp][] = [
  ['number', /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?(?![\p{L}\d_])/iuy],
  ['word', /[\p{L}\p{M}\p{N}_]+/uy],
  ['text', /'[^']*(?:''[^']*)*'/y],
  ['name', /"[^"]*(?:""[^"]*)*"/y],
  ['symbol', /<=|>=|<>|!=|==|[=<>(),]/y],
]

/** The last token is always the `end`. */
export function tokenize(condition: string): Token[] {
  const tokens: Token[] = []
  for (let start = 0; start < condition.length;) {
    if (/\s/.test(condition[start])) start++
    else start = tokens[tokens.push(tokenAt(condition, start)) - 1].end
  }
  return [...tokens, { kind: 'end', text: '', start: condition.length, end: condition.length }]
}

function tokenAt(condition: string, start: number): Token {
  const first = condition[start]
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start
    const found = pattern.exec(condition)?.[0]
    if (!found) continue
    const text = kind === 'text' || kind === 'name' ? found.slice(1, -1).replaceAll(first + first, first) : found
    return { kind, text, start, end: start + found.length }
  }
  const reason = `'"`.includes(first)
    ? 'This quote is never closed.'
    : `A condition cannot hold ${first} outside quotes.`
  throw new ConditionError(reason, condition, { start, end: start + 1 })
}
