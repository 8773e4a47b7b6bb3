import initSqlJs from 'sql.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createJob } from '../../../shared/jobs/job'
import { createTable } from '../../../shared/vector/attribute-table'
import { compileCondition } from '../../../shared/vector/condition'
import { formatFeatureList, parseFeatureList } from '../../../shared/vector/feature-list'
import { likeTest } from '../../../shared/vector/like-pattern'
import { queryRows } from '../../../shared/vector/query-rows'
import { box, layerOf } from '../../support/geometry'

const NAMES = ['North Ward', 'north', "O'Hare", 'a.c', 'abc', '', null]
const POPULATIONS = [-1.5, 0, 2, 10, null]
const ROWS = NAMES.flatMap((name) => POPULATIONS.map((pop) => [name, pop]))
const FIELDS = [
  { name: 'NAME', type: 'text' },
  { name: 'pop 2020', type: 'real' },
] as const
const TABLE = createTable(FIELDS, ROWS.length, (field) => ROWS.map((row) => row[field]))

test('conditions choose the rows that SQLite does', async () => {
  const database = new (await initSqlJs()).Database()
  database.run('CREATE TABLE t (NAME TEXT, "pop 2020" REAL)')
  for (const row of ROWS) database.run('INSERT INTO t VALUES (?, ?)', row)
  const pick = fc.constantFrom
  const words = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((all) => all.join(' '))
  const [not, compare] = [pick('', 'NOT'), pick('=', '<>', '!=', '<', '<=', '>', '>=')]
  const [text, number] = [pick("'north'", "'O''Hare'", "''", "'b'"), pick('-1.5', '0', '2', '1e1', '.5')]
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        words('name', compare, text),
        words(number, compare, '"pop 2020"'),
        words('NAME', not, 'IN (', text, ',', text, ')'),
        words('"pop 2020"', not, 'between', number, 'and', number),
        words('NAME', not, 'LIKE', pick("'north%'", "'%r%r%'", "'a_c'", "'a.c'", "'%'", "''", "'%h'", "'%c%c'")),
        words(pick('NAME', '"pop 2020"'), 'IS', not, 'NULL'),
      ),
      words(tie('condition'), pick('AND', 'OR'), not, tie('condition')),
      words(not, '(', tie('condition'), ')'),
    ),
  }))
  fc.assert(
    fc.property(condition, (where: string) => {
      const expected = database.exec(`SELECT rowid - 1 FROM t WHERE ${where} ORDER BY 1`)[0]?.values.flat() ?? []
      expect([...ROWS.keys()].filter(compileCondition(where, TABLE))).toEqual(expected)
    }),
    { seed: 7, numRuns: 500 },
  )
})

test.each([
  ["NAEM = 'x'", 'Did you mean NAME?', 0],
  ['NAME = north', "write 'north'", 7],
  ["NAME = 'north", 'never closed', 7],
  ['NAME = 5', 'single quotes', 7],
  ['NAME = NULL', 'IS NULL', 7],
  ['(NAME IS NULL', 'Expected )', 13],
  ['NAME IS NULL; process.exit()', 'cannot hold ;', 12],
  ['NAME', 'Expected a comparison', 4],
  ['('.repeat(5000), 'nested too deeply', 101],
  [`NAME LIKE '${'_'.repeat(100_000)}'`, '1,000 characters at most', 10],
])('mistake %# is pointed at', (condition, reason, start) => {
  expect(() => compileCondition(condition, TABLE)).toThrow(
    expect.objectContaining({ reason: expect.stringContaining(reason), place: expect.objectContaining({ start }) }),
  )
})

test('a backslash makes a wildcard plain', () => {
  expect(['5%', '50', '5%0'].map(likeTest(String.raw`5\%`))).toEqual([true, false, false])
})

test('a feature list is written back in its shortest form', () => {
  expect(formatFeatureList(parseFeatureList('9, 0,4-6,5-7', 10, 'layer'))).toBe('0,4-7,9')
})

test('rows sort as people read, with missing values last, and are searched in any case', async () => {
  const values = ['Ward 10', null, 'Åland', 'ward 2', 'Ward 10']
  const layer = layerOf(
    values.map(() => [box(0, 0, 1, 1)]),
    'polygon',
    values,
  )
  const rows = async (query) => [...(await queryRows(layer, query, createJob()))]
  expect(await rows({ sort: { field: 0, descending: false } })).toEqual([2, 3, 0, 4, 1])
  expect(await rows({ sort: { field: 0, descending: true } })).toEqual([0, 4, 3, 2, 1])
  expect(await rows({ search: 'WARD', features: '1-4' })).toEqual([3, 4])
  expect([await rows({ search: 'ward 1' }), await rows({ search: 'd' })]).toEqual([
    [0, 4],
    [0, 2, 3, 4],
  ])
})
