import type { ChartSpec, Series } from '../../charts/chart'
import { nodesByRegression } from '../../edge-trees/random-polygon'
import { valueAt } from './fit'
import type { SweepReport, SweepRun } from './run-sweep'
import { BINARY_HEIGHTS, PAPER_EDGES_PER_NODE, sweepFindings } from './sweep-findings'

type Quantity = Exclude<keyof SweepRun, 'binaryNodes'>

export function sweepFigures(report: SweepReport): { chart: ChartSpec; notes: string[] }[] {
  const { runs, means, nodesFit, timeFit } = report
  const sizes = means.map(({ edges }) => edges)
  const edges = { label: 'Edges, n', min: 0 }
  const scatter = (x: Quantity, y: Quantity): Series => ({
    kind: 'scatter',
    name: 'Polygons',
    x: runs.map((run) => run[x]),
    y: runs.map((run) => run[y]),
  })
  const curve = (name: string, x: number[], y: (x: number, i: number) => number): Series => ({
    kind: 'line',
    name,
    x,
    y: x.map(y),
    markers: false,
  })
  const charts: Omit<ChartSpec, 'title'>[] = [
    {
      x: edges,
      y: { label: 'Mean nodes', scale: 'log' },
      series: [
        { kind: 'line', name: 'Lee–Woo', x: sizes, y: means.map(({ nodes }) => nodes) },
        ...BINARY_HEIGHTS.map((height, h) => curve(`Binary ${height}`, sizes, (_, i) => means[i].binaryNodes[h])),
      ],
    },
    {
      x: edges,
      y: { label: 'Nodes, N', min: 0 },
      series: [
        scatter('edges', 'nodes'),
        curve('Our fit', sizes, (n) => valueAt(nodesFit.coefficients, n)),
        curve('The paper’s fit', sizes, nodesByRegression),
      ],
    },
    {
      x: { label: 'Nodes, N', min: 0 },
      y: { label: 'Build time, ms', min: 0 },
      series: [
        scatter('nodes', 'ms'),
        curve('Our fit', [0, Math.max(...runs.map(({ nodes }) => nodes))], (n) => valueAt(timeFit.coefficients, n)),
      ],
    },
    {
      x: edges,
      y: { label: 'Edges examined a node' },
      series: [
        { kind: 'band', name: 'The paper’s range', look: 2, along: 'y', spans: [PAPER_EDGES_PER_NODE] },
        { ...scatter('edges', 'edgesExaminedPerNode'), look: 0 },
        { ...curve('Our mean', sizes, (_, i) => means[i].edgesExaminedPerNode), look: 1 },
      ],
    },
  ]
  return sweepFindings(report).map(({ title, notes }, i) => ({ chart: { title, ...charts[i] }, notes }))
}
