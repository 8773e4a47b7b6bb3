import { LIMITS } from '../jobs/limits'
import { didYouMean } from '../jobs/suggestion'
import { grouped } from '../jobs/wording'
import { compareValues, type AttributeTable, type Field, type Value } from './attribute-table'
import { ConditionError, tokenize, type Token } from './condition-tokens'
import { likeTest } from './like-pattern'

/** SQL's three truth values, as numbers for which AND is the least, OR the greatest and NOT the distance from TRUE. */
const [FALSE, UNKNOWN, TRUE] = [0, 1, 2]
type Test = (row: number) => number

interface Operand {
  token: Token
  type: 'text' | 'number' | 'boolean' | 'null'
  isField: boolean
  at: (row: number) => Value
}

const OPERAND_TYPES: Record<Field['type'], Operand['type']> = {
  text: 'text',
  date: 'text',
  integer: 'number',
  real: 'number',
  boolean: 'boolean',
}
const TYPE_NAMES = { text: 'text', number: 'a number', boolean: 'true or false', null: 'missing' }

const COMPARISONS: Readonly<Record<string, ((order: number) => boolean) | undefined>> = {
  '=': (order) => order === 0,
  '==': (order) => order === 0,
  '<>': (order) => order !== 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
}
const KEYWORDS = ['AND', 'OR', 'NOT', 'IN', 'LIKE', 'ILIKE', 'BETWEEN', 'IS']
const CONSTANTS = new Map<string, Value>([
  ['TRUE', true],
  ['FALSE', false],
  ['NULL', null],
])
const LISTED_FIELDS = 12

/** Turns a condition in the manner of SQL's WHERE into a test of rows. Throws `ConditionError`. */
export function compileCondition(condition: string, table: AttributeTable): (row: number) => boolean {
  const test = new ConditionParser(condition, table).parse()
  return (row) => test(row) === TRUE
}

const not =
  (test: Test): Test =>
  (row) =>
    TRUE - test(row)

function anyOf(tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0]
  return (row) => {
    let truth = FALSE
    for (let i = 0; i < tests.length && truth !== TRUE; i++) truth = Math.max(truth, tests[i](row))
    return truth
  }
}

function allOf(tests: readonly Test[]): Test {
  return tests.length === 1 ? tests[0] : not(anyOf(tests.map(not)))
}

class ConditionParser {
  private readonly tokens: Token[]
  private position = 0

  constructor(
    private readonly condition: string,
    private readonly table: AttributeTable,
  ) {
    this.tokens = tokenize(condition)
  }

  parse(): Test {
    const test = this.disjunction(0)
    return this.next.kind === 'end' ? test : this.fail('Expected AND, OR or the end of the condition.')
  }

  private get next(): Token {
    return this.tokens[this.position]
  }

  private fail(reason: string, token = this.next): never {
    throw new ConditionError(reason, this.condition, token)
  }

  private take(wanted: string): boolean {
    const { kind, text } = this.next
    const found = (kind === 'word' || kind === 'symbol') && text.toUpperCase() === wanted
    if (found) this.position++
    return found
  }

  private expect(wanted: string): void {
    if (!this.take(wanted)) this.fail(`Expected ${wanted} here.`)
  }

  private series<Item>(separator: string, read: () => Item): Item[] {
    const items = [read()]
    while (this.take(separator)) items.push(read())
    return items
  }

  private disjunction(depth: number): Test {
    return anyOf(this.series('OR', () => allOf(this.series('AND', () => this.term(depth)))))
  }

  private term(depth: number): Test {
    if (depth > LIMITS.conditionNesting) this.fail('The condition is nested too deeply.')
    if (this.take('NOT')) return not(this.term(depth + 1))
    if (!this.take('(')) return this.predicate(this.operand())
    const test = this.disjunction(depth + 1)
    this.expect(')')
    return test
  }

  private predicate(left: Operand): Test {
    const { kind, text } = this.next
    if (kind === 'symbol' && COMPARISONS[text]) {
      this.position++
      return this.comparison(left, text)
    }
    if (this.take('IS')) {
      const ifNull = this.take('NOT') ? FALSE : TRUE
      this.expect('NULL')
      return (row) => (left.at(row) === null ? ifNull : TRUE - ifNull)
    }
    const negated = this.take('NOT')
    const test = this.membership(left)
    if (test) return negated ? not(test) : test
    if (left.type !== 'boolean' || negated) {
      this.fail('Expected a comparison: =, <>, <, <=, >, >=, IN, LIKE, BETWEEN or IS NULL.')
    }
    return (row) => (left.at(row) === null ? UNKNOWN : left.at(row) ? TRUE : FALSE)
  }

  private membership(left: Operand): Test | null {
    if (this.take('BETWEEN')) {
      const low = this.comparison(left, '>=')
      this.expect('AND')
      return allOf([low, this.comparison(left, '<=')])
    }
    if (this.take('IN')) {
      this.expect('(')
      const items = this.series(',', () => this.operandFor(left))
      this.expect(')')
      const field = items.find(({ isField }) => isField)
      if (field) this.fail('IN takes values, not fields. Put text in single quotes.', field.token)
      const values = new Set(items.map(({ at }) => at(0)))
      return whenKnown(left, (value) => values.has(value))
    }
    if (!this.take('LIKE') && !this.take('ILIKE')) return null
    if (this.next.kind !== 'text') this.fail("Expected a pattern in single quotes, such as 'North%'.")
    if (this.next.text.length > LIMITS.patternLength)
      this.fail(`A pattern may have ${grouped(LIMITS.patternLength)} characters at most.`)
    const matches = likeTest(this.tokens[this.position++].text)
    return whenKnown(left, (value) => matches(String(value)))
  }

  private comparison(left: Operand, symbol: string): Test {
    const right = this.operandFor(left)
    const holds = COMPARISONS[symbol]
    return (row) => {
      const [a, b] = [left.at(row), right.at(row)]
      return a === null || b === null ? UNKNOWN : holds?.(compareValues(a, b)) ? TRUE : FALSE
    }
  }

  /** Refuses what could never equal `left`, which would otherwise match nothing without a word. */
  private operandFor(left: Operand): Operand {
    const right = this.operand(left.type === 'text')
    if (left.type === 'null' || right.type === 'null') {
      this.fail('Test for a missing value with IS NULL or IS NOT NULL.', (left.type === 'null' ? left : right).token)
    }
    if (left.type === right.type) return right
    const advice = left.type === 'text' && !right.isField ? ' Put text in single quotes.' : ''
    return this.fail(
      `${left.token.text} is ${TYPE_NAMES[left.type]}, but this is ${TYPE_NAMES[right.type]}.${advice}`,
      right.token,
    )
  }

  private operand(mayBeText = false): Operand {
    const token = this.next
    const word = token.kind === 'word' ? token.text.toUpperCase() : ''
    if (token.kind === 'symbol' || token.kind === 'end' || KEYWORDS.includes(word)) {
      this.fail('Expected a field or a value here.')
    }
    this.position++
    const value = token.kind === 'text' ? token.text : token.kind === 'number' ? +token.text : CONSTANTS.get(word)
    if (value === undefined) return this.field(token, mayBeText)
    const type = value === null ? 'null' : typeof value === 'string' ? 'text' : word ? 'boolean' : 'number'
    return { token, type, isField: false, at: () => value }
  }

  private field(token: Token, mayBeText: boolean): Operand {
    const { text } = token
    const names = this.table.fields.map(({ name }) => name)
    const exact = names.indexOf(text)
    const index = exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === text.toLowerCase())
    if (index < 0) {
      const listed = names.slice(0, LISTED_FIELDS).join(', ') + (names.length > LISTED_FIELDS ? ' and more' : '')
      const fields = names.length > 0 ? ` The fields are ${listed}.` : ' The layer has no attributes.'
      const advice = mayBeText ? ` If it is text, write '${text}'.` : didYouMean(text, names) || fields
      this.fail(`There is no field named ${text}.${advice}`, token)
    }
    const column = this.table.column(index)
    return { token, type: OPERAND_TYPES[this.table.fields[index].type], isField: true, at: (row) => column[row] }
  }
}

function whenKnown({ at }: Operand, holds: (value: Value) => boolean): Test {
  return (row) => {
    const value = at(row)
    return value === null ? UNKNOWN : holds(value) ? TRUE : FALSE
  }
}
