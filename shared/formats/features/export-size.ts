import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import type { FeatureStream } from './stream'

/** For formats that take hundreds of bytes for a block, and whose readers would give up long before this. */
export function checkFeatureCount(features: FeatureStream, fileName: string): void {
  if (features.count <= LIMITS.features) return
  const levels = Math.ceil(Math.log2(features.count / LIMITS.features))
  throw new DataError(
    `${fileName} would have ${grouped(features.count)} features, and the limit for this format is ` +
      `${grouped(LIMITS.features)}. Export GeoParquet or CSV, which have none, or lower the depth by ${levels}.`,
  )
}
