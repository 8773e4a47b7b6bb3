import { countUp, sortInRuns } from '../jobs/in-runs'
import type { Job } from '../jobs/job'
import { compareValues, type Value } from '../vector/attribute-table'
import type { OverlapRule } from './rules'

export interface Classes {
  /** Distinct values in ascending order. */
  legend: Value[]
  ofFeature: Int32Array
  /** The feature of the highest rank wins a contested cell. Null when cells hold the number of features instead. */
  ranks: Int32Array | null
}

const STAGE = 'Listing classes'

/** `values` has one for each feature. */
export async function classify(values: readonly Value[], overlap: OverlapRule, job: Job): Promise<Classes> {
  // Values are first numbered as they are met, so that each feature's is looked up once.
  const numberOf = new Map<Value, number>()
  const ofFeature = new Int32Array(values.length)
  await countUp(values.length, STAGE, job, (feature) => {
    const number = numberOf.get(values[feature])
    ofFeature[feature] = number ?? numberOf.size
    if (number === undefined) numberOf.set(values[feature], numberOf.size)
  })
  const legend = await inOrder([...numberOf.keys()], job)
  const classOf = new Int32Array(legend.length)
  await countUp(legend.length, STAGE, job, (index) => (classOf[numberOf.get(legend[index]) ?? 0] = index + 1))
  await countUp(values.length, STAGE, job, (feature) => (ofFeature[feature] = classOf[ofFeature[feature]]))
  const rankOf = {
    last: (_: number, feature: number) => feature,
    first: (_: number, feature: number) => -feature,
    // A missing value sorts first, yet it must lose to any real one.
    min: (own: number) => (legend[own - 1] === null ? -legend.length - 1 : -own),
    max: (own: number) => own,
  }
  return { legend, ofFeature, ranks: overlap === 'count' ? null : ofFeature.map(rankOf[overlap]) }
}

/** A typed array sorts with no call for each comparison, and this many within a checkpoint's time. */
const NUMBERS_AT_ONCE = 1 << 19

async function inOrder(distinct: Value[], job: Job): Promise<Value[]> {
  const isQuick = distinct.length <= NUMBERS_AT_ONCE && distinct.every((value) => typeof value === 'number')
  return isQuick ? [...Float64Array.from(distinct).sort()] : sortInRuns(distinct, compareValues, STAGE, job)
}
