import type { Method } from '../../edge-trees/edge-tree'
import type { Bounds } from '../../grid/bounds'
import type { ComparisonReport } from '../../operations/compare/comparison'
import type { RawSettings } from '../../operations/parameter'
import type { DatasetId } from '../protocol'

export interface CompareMessages {
  /**
   * Does what the `compare` operation does for the layer `id`, and keeps its table and its three trees. Only what the
   * settings change since the last call is built again. A call that fails or is cancelled leaves all four as they were.
   */
  compare: {
    request: { id: DatasetId; settings: RawSettings; keepAs: Record<Method | 'report', DatasetId> }
    reply: {
      report: ComparisonReport
      /** The trees that differ from those kept before. */
      changed: Method[]
      /** Around the edges. */
      bounds: Bounds
      warnings: readonly string[]
    }
  }
}
