import { PM, type EdgeTree } from '../../edge-trees/edge-tree'
import type { Job } from '../../jobs/job'
import { insertPolygons } from '../../lockstep/insert-polygons'
import { buildLineTree } from '../../lockstep/line-tree'
import type { VectorLayer } from '../../vector/layer'
import { CONVERT_PARAMETERS } from '../convert-parameters'
import type { Outcome } from '../operation'
import { checkSettings, type RawSettings } from '../parameter'
import { prepareConversion } from '../prepare-conversion'
import { reportEdgeTree, type EdgeTreeReport } from '../queries/edge-tree-report'
import { prepareDecomposition, type DecompositionSettings } from '../queries/prepare-decomposition'
import { reportTree, type TreeReport } from '../tree-report'
import { reportSteps, type StepReport } from './step-report'

export async function runPmTree(
  input: VectorLayer,
  settings: DecompositionSettings,
  job: Job,
): Promise<Outcome<EdgeTreeReport & StepReport>> {
  const { name, graph, grid, field, legend } = await prepareDecomposition(input, settings, job)
  const { tree, steps } = await buildLineTree(graph, grid, job)
  const output: EdgeTree = { kind: 'edge-tree', name, method: PM, field, legend, ...tree }
  return { output, report: { ...(await reportEdgeTree(output, job)), ...reportSteps(steps, grid.depth) } }
}

export async function runInsertion(
  input: VectorLayer,
  settings: RawSettings,
  job: Job,
): Promise<Outcome<TreeReport & StepReport>> {
  const conversion = await prepareConversion(input, checkSettings(CONVERT_PARAMETERS, settings), undefined, job)
  const { tree, steps } = await insertPolygons({ ...conversion, name: input.name }, job)
  return { output: tree, report: { ...(await reportTree(tree, job)), ...reportSteps(steps, tree.grid.depth) } }
}
