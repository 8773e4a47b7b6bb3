import type { TableDataset } from '../../datasets/dataset'
import { decompose } from '../../edge-trees/decompose'
import { buildEdgeGraph, type EdgeGraph } from '../../edge-trees/edge-graph'
import type { Method } from '../../edge-trees/edge-tree'
import { measure, type Measures } from '../../edge-trees/measure'
import { randomPolygon } from '../../edge-trees/random-polygon'
import { htmlPage } from '../../formats/html/page'
import type { Grid } from '../../grid/grid'
import { createJob, type Job } from '../../jobs/job'
import { seededRandom } from '../../jobs/random'
import { fitPolynomial, mean, type Fit } from './fit'
import { chartFigure, FIGURE_STYLE, figureRow, paragraph } from './page-parts'
import { sweepFigures } from './sweep-charts'
import { BINARY_HEIGHTS, describeSweep } from './sweep-findings'
import { tableOf, type Column } from './table-of'

/** The Lee–Woo tree of one polygon, or the mean of those of one size. */
export interface SweepRun {
  edges: number
  nodes: number
  ms: number
  edgesExaminedPerNode: number
  /** For each of `BINARY_HEIGHTS`. */
  binaryNodes: number[]
}

export interface SweepReport {
  seed: number
  /** Nodes against edges, and milliseconds against nodes. */
  nodesFit: Fit
  timeFit: Fit
  means: SweepRun[]
  runs: SweepRun[]
}

const SIZES = 20
const UNIT_GRID: Grid = { extent: [0, 0, 1, 1], depth: Math.max(...BINARY_HEIGHTS), crs: null }
/** A browser's clock ticks every 0.1 ms, which is longer than most of these builds. */
const LEAST_TIMED_MS = 1.5
const TIMING_ROUNDS = 3

export async function runSweep(
  { maxEdges, polygons, seed }: { maxEdges: number; polygons: number; seed: number },
  job: Job,
): Promise<{ report: SweepReport; output: TableDataset }> {
  const random = seededRandom(seed)
  const sizes = [
    ...new Set(Array.from({ length: SIZES }, (_, i) => Math.max(Math.round(((i + 1) * maxEdges) / SIZES), 3))),
  ]
  const graphs: EdgeGraph[] = []
  const runs: SweepRun[] = []
  for (const edges of sizes) {
    for (let i = 0; i < polygons; i++) {
      await job.checkpoint('Building', runs.length / (sizes.length * polygons))
      const graph = await buildEdgeGraph(randomPolygon(edges, random), Int32Array.of(1), job)
      const { nodes, edgesExaminedPerNode } = await measuresOf(graph, 'lee-woo')
      const { byDepth } = await measuresOf(graph, 'binary')
      const binaryNodes = BINARY_HEIGHTS.map((height) => byDepth[height].nodes)
      graphs.push(graph)
      runs.push({ edges, nodes, ms: Infinity, edgesExaminedPerNode, binaryNodes })
    }
  }
  // The best of rounds that lie far apart is spared both the compiler's warm-up and a spell of other work.
  for (let round = 0; round < TIMING_ROUNDS; round++) {
    for (const [i, run] of runs.entries()) {
      await job.checkpoint('Timing', (round + i / runs.length) / TIMING_ROUNDS)
      run.ms = Math.min(run.ms, await timeBuild(graphs[i]))
    }
  }

  const all = (key: 'edges' | 'nodes' | 'ms'): number[] => runs.map((run) => run[key])
  const report = {
    seed,
    nodesFit: fitPolynomial(all('edges'), all('nodes'), 2),
    timeFit: fitPolynomial(all('nodes'), all('ms'), 1),
    means: sizes.map((edges) => meanRun(runs.filter((run) => run.edges === edges))),
    runs,
  }
  return {
    report,
    output: { kind: 'table', name: 'sweep', table: tableOf(runs, COLUMNS), page: () => sweepPage(report) },
  }
}

async function measuresOf(graph: EdgeGraph, method: Method): Promise<Measures> {
  const tree = await decompose(graph, UNIT_GRID, method, createJob())
  return measure({ kind: 'edge-tree', name: 'polygon', field: null, legend: [1], ...tree })
}

async function timeBuild(graph: EdgeGraph): Promise<number> {
  const unpaused = createJob()
  const start = performance.now()
  for (let builds = 1; ; builds++) {
    await decompose(graph, UNIT_GRID, 'lee-woo', unpaused)
    const ms = performance.now() - start
    if (ms >= LEAST_TIMED_MS) return Number((ms / builds).toPrecision(4))
  }
}

function meanRun(runs: SweepRun[]): SweepRun {
  return {
    edges: runs[0].edges,
    nodes: mean(runs.map((run) => run.nodes)),
    ms: mean(runs.map((run) => run.ms)),
    edgesExaminedPerNode: mean(runs.map((run) => run.edgesExaminedPerNode)),
    binaryNodes: BINARY_HEIGHTS.map((_, i) => mean(runs.map((run) => run.binaryNodes[i]))),
  }
}

const COLUMNS: Column<SweepRun>[] = [
  ['edges', 'integer', (run) => run.edges],
  ['nodes', 'integer', (run) => run.nodes],
  ['ms', 'real', (run) => run.ms],
  ['edges_examined_per_node', 'real', (run) => run.edgesExaminedPerNode],
  ...BINARY_HEIGHTS.map((height, i): Column<SweepRun> => [
    `binary_nodes_${height}`,
    'integer',
    (run) => run.binaryNodes[i],
  ]),
]

function sweepPage(report: SweepReport): string {
  const figures = sweepFigures(report).map(({ chart, notes }) => chartFigure(chart, notes))
  const body = [FIGURE_STYLE, paragraph(describeSweep(report)), figureRow(figures, 22)]
  return htmlPage('Lee and Woo’s Figures 9 to 12, from fresh runs', body.join('\n'))
}
