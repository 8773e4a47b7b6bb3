import { expect, test, vi } from 'vitest'
import { sortInRuns, STEPS_AT_ONCE } from '../../shared/jobs/in-runs'
import { createJob } from '../../shared/jobs/job'
import { classify } from '../../shared/rasterize/classify'
import { seededRandom } from '../support/random'

const random = seededRandom(1)

test.each([0, 1, STEPS_AT_ONCE, STEPS_AT_ONCE + 1, 5 * STEPS_AT_ONCE - 7])(
  '%i items are sorted stably',
  async (length) => {
    const items = Array.from({ length }, (_, place) => 1e6 * random.integer(0, 99) + place)
    const compare = (a: number, b: number) => Math.floor(a / 1e6) - Math.floor(b / 1e6)
    expect((await sortInRuns([...items], compare, '', createJob())).join()).toBe(items.sort(compare).join())
  },
)

test('values are put in classes with a checkpoint every few thousand', async () => {
  const values = Array.from({ length: 20 * STEPS_AT_ONCE }, () => `Lot ${random.integer(0, 1e5)}`)
  const job = { ...createJob(), checkpoint: vi.fn(async () => {}) }
  const { legend, ofFeature } = await classify(values, 'last', job)
  expect(legend.join()).toBe([...new Set(values)].sort().join())
  expect(values.every((value, feature) => legend[ofFeature[feature] - 1] === value)).toBe(true)
  expect(job.checkpoint.mock.calls.length).toBeGreaterThan(100)
})
