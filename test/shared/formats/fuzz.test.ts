import { expect, test } from 'vitest'
import { runCase } from '../../fuzz/run-case'
import { loadTargets } from '../../fuzz/targets'
import { seededRandom } from '../../support/random'

/** `npm run fuzz` goes on from here, and also watches time and memory. */
const SEEDS = 40

test.each(await loadTargets())('a changed $name gives a result or a clear error', async (target) => {
  await target.run(target.original, seededRandom(1))
  const outcomes = new Set<string>()
  for (let seed = 1; seed <= SEEDS; seed++) {
    outcomes.add(await runCase(target, seed).catch((error: Error) => expect.fail(`Seed ${seed}: ${error.stack}`)))
  }
  expect(outcomes, 'some changes must get past the parser').toContain('result')
})
