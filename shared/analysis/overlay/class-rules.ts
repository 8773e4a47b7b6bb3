import { UsageError } from '../../jobs/errors'
import { excerpt } from '../../jobs/wording'
import type { Value } from '../../vector/attribute-table'

/** One line of a table of classes. In both functions, undefined stands for an empty cell. */
export interface ClassRule {
  /** As the user wrote it. */
  text: string
  matches(value: Value | undefined): boolean
  result(value: Value | undefined): Value | undefined
}

interface Token {
  kind: 'word' | 'quoted' | ',' | '->'
  text: string
}

const NUMBER = /^[-+]?(\d+(\.\d+)?|\.\d+)(e[-+]?\d+)?$/i
const EXAMPLE = 'Write rules as in: 1, 2 -> low; 3..9 -> high; * -> empty'

/**
 * Reads rules such as `1, 2 -> low; 3..<10 -> high; * -> empty`, set apart by semicolons or lines. `what` names them in
 * errors. The manual's page on analysis has the whole syntax.
 */
export function parseClassRules(source: string, what = 'rule'): ClassRule[] {
  const pattern = /"((?:[^"\r\n]|"")*)"|(->|=>?|,)|([;\r\n]|$)|((?:(?!->)[^",;=\r\n])+)|"/g
  const rules: ClassRule[] = []
  let tokens: Token[] = []
  let start = 0
  for (const { 1: quoted, 2: mark, 3: end, 4: word, index } of source.matchAll(pattern)) {
    const text = (): string => source.slice(start, index).trim()
    const fail = (fault: string): never => {
      throw new UsageError(
        `In ${what} ${rules.length + 1} (${excerpt(text(), 200)}), ${excerpt(fault, 200)}. ${EXAMPLE}`,
      )
    }
    if (quoted !== undefined) tokens.push({ kind: 'quoted', text: quoted.replaceAll('""', '"') })
    else if (mark) tokens.push({ kind: mark === ',' ? ',' : '->', text: mark })
    else if (word) {
      if (word.trim()) tokens.push({ kind: 'word', text: word.trim() })
    } else if (end === undefined) fail('a quotation mark is never closed')
    else {
      if (tokens.length > 0) rules.push(ruleOf(text(), tokens, fail))
      tokens = []
      start = index + 1
    }
  }
  if (rules.length === 0) throw new UsageError(`No ${what} is given. ${EXAMPLE}`)
  return rules
}

type Fail = (fault: string) => never

function ruleOf(text: string, tokens: Token[], fail: Fail): ClassRule {
  const isValue = ({ kind }: Token): boolean => kind === 'word' || kind === 'quoted'
  const arrow = tokens.findIndex(({ kind }) => kind === '->')
  if (arrow < 0) fail('there is no ->')
  const [left, right] = [tokens.slice(0, arrow), tokens.slice(arrow + 1)]
  if (left.length % 2 === 0 || left.some((token, i) => isValue(token) === (i % 2 === 1))) {
    fail('what comes before -> must be values or ranges with commas between them')
  }
  if (right.length !== 1 || !isValue(right[0])) {
    fail('exactly one value must follow ->, in quotation marks if it holds a comma')
  }
  const tests = left.filter(isValue).map((token) => testOf(token, fail))
  return { text, matches: (value) => tests.some((test) => test(value)), result: resultOf(right[0], fail) }
}

function testOf({ kind, text }: Token, fail: Fail): ClassRule['matches'] {
  if (kind === 'quoted') return (value) => value === text
  if (text === '*') return (value) => value !== undefined
  if (text === 'empty') return (value) => value === undefined
  if (text === 'null') return (value) => value === null
  const range = /^(.*?)\.\.(<?)(.*)$/.exec(text)
  if (!range) {
    const number = NUMBER.test(text) ? Number(text) : NaN
    return (value) => value === number || (value !== undefined && value !== null && String(value) === text)
  }
  const bound = (digits: string, open: number): number => {
    if (digits && !NUMBER.test(digits)) fail(`${text} is not a range of numbers; put text in quotation marks`)
    return digits ? Number(digits) : open
  }
  const [low, high] = [bound(range[1].trim(), -Infinity), bound(range[3].trim(), Infinity)]
  if (low > high) fail(`the range ${text} runs backwards`)
  return (value) => typeof value === 'number' && value >= low && (range[2] ? value < high : value <= high)
}

function resultOf({ kind, text }: Token, fail: Fail): ClassRule['result'] {
  if (kind === 'quoted') return () => text
  if (text === 'keep') return (value) => value
  if (text === 'empty') return () => undefined
  if (text === 'null') return () => null
  if (!NUMBER.test(text)) return () => text
  if (!Number.isFinite(Number(text))) fail(`${text} is too large a number`)
  return () => Number(text)
}

/** The first rule that matches each class, the empty one first. Warns of rules that are never used. */
export function matchRules(
  { name, legend }: { name: string; legend: readonly Value[] },
  rules: readonly ClassRule[],
  warn: (message: string) => void,
): (ClassRule | undefined)[] {
  const matched = [undefined, ...legend].map((value) => rules.find((rule) => rule.matches(value)))
  const used = new Set(matched)
  const idle = rules.filter((rule) => !used.has(rule) && !rule.text.startsWith('*')).map(({ text }) => text)
  if (idle.length > 0) {
    const more = idle.length > 5 ? `; and ${idle.length - 5} more` : ''
    warn(`No class of ${name} is left for these rules: ${idle.slice(0, 5).join('; ')}${more}.`)
  }
  return matched
}
