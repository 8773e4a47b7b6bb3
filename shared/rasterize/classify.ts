import { compareValues, type Value } from '../vector/attribute-table'
import type { OverlapRule } from './rules'

export interface Classes {
  /** Distinct values in ascending order. */
  legend: Value[]
  ofFeature: Int32Array
  /** The feature of the highest rank wins a contested cell. Null when cells hold the number of features instead. */
  ranks: Int32Array | null
}

/** `values` has one for each feature. */
export function classify(values: readonly Value[], overlap: OverlapRule): Classes {
  const legend = inOrder([...new Set(values)])
  const classOf = new Map<Value, number>()
  legend.forEach((value, index) => classOf.set(value, index + 1))
  const ofFeature = new Int32Array(values.length).map((_, feature) => classOf.get(values[feature]) ?? 0)
  const rankOf = {
    last: (_: number, feature: number) => feature,
    first: (_: number, feature: number) => -feature,
    // A missing value sorts first, yet it must lose to any real one.
    min: (own: number) => (legend[own - 1] === null ? -legend.length - 1 : -own),
    max: (own: number) => own,
  }
  return { legend, ofFeature, ranks: overlap === 'count' ? null : ofFeature.map(rankOf[overlap]) }
}

function inOrder(distinct: Value[]): Value[] {
  // A typed array sorts with no call for each comparison.
  const areNumbers = distinct.every((value) => typeof value === 'number')
  return areNumbers ? [...Float64Array.from(distinct).sort()] : distinct.sort(compareValues)
}
