import type { DatasetId } from '../../shared/engine/protocol'
import type { FeatureMask } from '../../shared/vector/feature-list'
import type { RowQuery } from '../../shared/vector/query-rows'
import { engine } from '../engine/engine'

/** The features that a table shows, in its order. */
export interface RowOrder {
  length: number
  featureAt(this: void, row: number): number
}

export const fileOrder = (length: number): RowOrder => ({ length, featureAt: (row) => row })

/** A plain table needs no list, which for a million rows would hold the window for a tenth of a second as it arrived. */
export async function findOrder(
  id: DatasetId,
  query: RowQuery,
  rowCount: number,
  signal: AbortSignal,
): Promise<RowOrder> {
  if (Object.values(query).every((part) => part === undefined)) return fileOrder(rowCount)
  const features = await engine.call('queryRows', { id, query }, { signal })
  return { length: features.length, featureAt: (row) => features[row] }
}

export function featuresInRows({ length, featureAt }: RowOrder, [start, end]: readonly [number, number]): Uint32Array {
  return new Uint32Array(Math.max(Math.min(end, length) - start, 0)).map((_, index) => featureAt(start + index))
}

/** -1 if none of the features is shown. */
export function firstRowIn({ length, featureAt }: RowOrder, features: FeatureMask): number {
  for (let row = 0; row < length; row++) if (features[featureAt(row)] === 1) return row
  return -1
}
