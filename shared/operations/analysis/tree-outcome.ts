import type { RegionTree } from '../../region/tree'
import type { Outcome } from '../operation'
import { reportTree, type TreeReport } from '../tree-report'

export function treeOutcome(output: RegionTree): Outcome<TreeReport> {
  return { output, report: reportTree(output) }
}
