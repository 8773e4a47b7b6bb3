import type { Job } from '../../jobs/job'
import type { RegionTree } from '../../region/tree'
import type { Outcome } from '../operation'
import { reportTree, type TreeReport } from '../tree-report'

export async function treeOutcome(output: RegionTree, job: Job): Promise<Outcome<TreeReport>> {
  return { output, report: await reportTree(output, job) }
}
