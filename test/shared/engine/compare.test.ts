import { expect, test } from 'vitest'
import { compareLive } from '../../../shared/engine/compare/live-comparison'
import { DatasetStore } from '../../../shared/engine/dataset-store'
import type { CallContext } from '../../../shared/engine/handler'
import { CancelledError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import { compare } from '../../../shared/operations/compare/compare'
import { polygonLayer } from '../../../shared/operations/compare/polygon-layer'
import { runOperation } from '../../../shared/operations/operation'

const keepAs = { binary: 'b', abjn: 'a', 'lee-woo': 'l', report: 'r' }
const untimed = (report: object) => JSON.stringify(report, (key, value) => (key === 'ms' ? 0 : value))

test.each([
  ['polygon', ['binary', 'abjn']],
  ['line', ['binary', 'abjn', 'lee-woo']],
] as const)('a live comparison of a %s rebuilds only what changes, and matches a fresh one', async (type, byDepth) => {
  const star = polygonLayer({ edges: 40, seed: 3 })
  const input = { ...star, geometry: { ...star.geometry, type } }
  const store = new DatasetStore(async () => {})
  await store.change('star', (keep) => keep(input, createJob()))
  const ask = (settings: object, signal?: AbortSignal) =>
    compareLive({ id: 'star', settings: { ...settings }, keepAs }, { store, job: createJob({ signal }) } as CallContext)

  await ask({ depth: 8 })
  expect((await ask({ depth: 4 })).changed).toEqual(byDepth)
  await expect(ask({ depth: 9 }, AbortSignal.abort())).rejects.toThrow(CancelledError)
  const { changed, report } = await ask({ depth: 4, accuracy: 80 })
  expect(changed).toEqual([])
  const fresh = await runOperation(compare, { input }, { depth: 4, accuracy: 80 }, createJob())
  expect(untimed(report)).toBe(untimed(fresh.report))
})
