import { crsIdentifier } from '../../crs/crs'
import type { TableDataset } from '../../datasets/dataset'
import { edgeCount } from '../../edge-trees/edge-graph'
import { LEAF_KINDS, METHODS, type EdgeTree, type Method } from '../../edge-trees/edge-tree'
import type { Measures } from '../../edge-trees/measure'
import type { Job } from '../../jobs/job'
import type { TreeReport } from '../tree-report'
import { judge, type AtAccuracy } from './accuracy'
import { comparisonPage } from './comparison-page'
import { tableOf, type Column } from './table-of'
import type { TreeBuilder } from './tree-builder'

export interface MethodReport extends Measures {
  ms: number
  /** Of the grid's area. */
  undecidedPercent: number
  atAccuracy: AtAccuracy
}

export interface ComparisonReport extends Pick<TreeReport, 'depth' | 'extent' | 'crs' | 'crsName' | 'unit' | 'field'> {
  /** The layer's distinct edges. */
  edges: number
  accuracy: number
  smallest: Method
  sentence: string
  methods: Record<Method, MethodReport>
}

export interface Comparison {
  report: ComparisonReport
  trees: Record<Method, EdgeTree>
  output: TableDataset
}

export async function compareMethods(
  builder: TreeBuilder,
  { depth, accuracy }: { depth: number; accuracy: number },
  job: Job,
): Promise<Comparison> {
  const { name, field, graph } = builder.prepared
  const { extent, crs } = builder.gridAt(depth)
  const built = []
  for (const method of METHODS) built.push(await builder.tree(method, depth, job))
  const { sizes, smallest, sentence } = await judge(builder, depth, accuracy, job)

  const trees = {} as Comparison['trees']
  const methods = {} as ComparisonReport['methods']
  for (const { tree, measures, ms } of built) {
    trees[tree.method] = tree
    methods[tree.method] = {
      ...measures,
      ms: Number(ms.toFixed(3)),
      undecidedPercent: (100 * measures.undecidedArea) / (extent[2] - extent[0]) ** 2,
      atAccuracy: sizes[tree.method],
    }
  }
  const place = { depth, extent, crs: crs && crsIdentifier(crs), crsName: crs?.name ?? null, unit: crs?.unit ?? null }
  const report = { ...place, field, edges: edgeCount(graph), accuracy, smallest, sentence, methods }
  const table = tableOf(
    METHODS.map((method) => ({ method, accuracy, ...methods[method] })),
    COLUMNS,
  )
  return { report, trees, output: { kind: 'table', name, table, page: () => comparisonPage(name, report, trees) } }
}

type Row = MethodReport & { method: Method; accuracy: number }

const COLUMNS: Column<Row>[] = [
  ['method', 'text', (row) => row.method],
  ['nodes', 'integer', (row) => row.nodes],
  ['leaves', 'integer', (row) => row.leaves],
  ...LEAF_KINDS.map((kind): Column<Row> => [kind.replace('-', '_'), 'integer', (row) => row.leavesByKind[kind]]),
  ['height', 'integer', (row) => row.height],
  ['bytes', 'integer', (row) => row.bytes],
  ['ms', 'real', (row) => row.ms],
  ['edges_examined_per_node', 'real', (row) => row.edgesExaminedPerNode],
  ['undecided_area', 'real', (row) => row.undecidedArea],
  ['undecided_percent', 'real', (row) => row.undecidedPercent],
  ['accuracy', 'real', (row) => row.accuracy],
  ['depth_at_accuracy', 'integer', ({ atAccuracy }) => (atAccuracy.reached ? atAccuracy.depth : null)],
  ['bytes_at_accuracy', 'integer', ({ atAccuracy }) => (atAccuracy.reached ? atAccuracy.bytes : null)],
]
