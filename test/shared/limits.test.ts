import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { inBytes, LIMITS } from '../../shared/jobs/limits'
import { grouped } from '../../shared/jobs/wording'

test('the manual states each limit, and no other', () => {
  const manual = fs.readFileSync(path.join(__dirname, '../../docs/limits.md'), 'utf8')
  const rows = manual.split('\n').filter((line) => line.startsWith('|'))
  const stated = rows.flatMap((row) => row.match(/(?<= )\d[\d,.]*( [MG]iB)?/g) ?? [])
  const kept = Object.entries(LIMITS).map(([name, limit]) => (name.endsWith('Bytes') ? inBytes(limit) : grouped(limit)))
  expect(stated.sort()).toEqual(kept.sort())
})
