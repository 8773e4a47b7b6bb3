import { UsageError } from '../jobs/errors'

export interface Token {
  /** A `word` is a keyword or a bare field name; a `name` is a field name in double quotes. */
  kind: 'word' | 'name' | 'text' | 'number' | 'symbol' | 'end'
  /** Without its quotes. */
  text: string
  start: number
  end: number
}

/** A mistake in a condition. Its message quotes the condition with carets under the place. */
export class ConditionError extends UsageError {
  constructor(
    readonly reason: string,
    condition: string,
    readonly place: Pick<Token, 'start' | 'end'>,
  ) {
    const carets = ' '.repeat(place.start) + '^'.repeat(Math.max(place.end - place.start, 1))
    super(`${reason}\n  ${condition.replace(/\s/g, ' ')}\n  ${carets}`)
  }
}

const PATTERNS: readonly [Token['kind'], RegExp][] = [
  ['number', /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\p{L}\d_])/iuy],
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
