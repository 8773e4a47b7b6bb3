import type { Job } from '../../jobs/job'
import { insertPolygons } from '../../lockstep/insert-polygons'
import type { VectorLayer } from '../../vector/layer'
import { CONVERT_PARAMETERS } from '../convert-parameters'
import type { Outcome } from '../operation'
import { checkSettings, type RawSettings } from '../parameter'
import { prepareConversion } from '../prepare-conversion'
import { reportTree, type TreeReport } from '../tree-report'
import { reportSteps, type StepReport } from './step-report'

export async function runInsertion(
  input: VectorLayer,
  settings: RawSettings,
  job: Job,
): Promise<Outcome<TreeReport & StepReport>> {
  const conversion = await prepareConversion(input, checkSettings(CONVERT_PARAMETERS, settings), undefined, job)
  const { tree, steps } = await insertPolygons({ ...conversion, name: input.name }, job)
  return { output: tree, report: { ...reportTree(tree), ...reportSteps(steps, tree.grid.depth) } }
}
