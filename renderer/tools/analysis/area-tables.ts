import { crosstab, patchSizes, stats } from '../../../shared/operations/analysis/measuring'
import type { OperationOrigin, Recipe } from '../../project/layer'

export function isAreaTable(origin: Recipe['origin']): origin is OperationOrigin {
  return origin.type === 'operation' && [stats.name, crosstab.name, patchSizes.name].includes(origin.operation)
}
