import { grouped } from '../../jobs/wording'
import { rounded } from './figures'
import type { Fit } from './fit'
import type { SweepReport } from './run-sweep'

/** The heights of the Binary trees that Figure 9 sets against Lee–Woo. */
export const BINARY_HEIGHTS = [5, 6, 7, 8]

export const PAPER_EDGES_PER_NODE: [number, number] = [4.2, 5]

export function describeSweep({ runs, means, seed }: SweepReport): string {
  return `${grouped(runs.length)} random polygons of ${means[0].edges} to ${means[means.length - 1].edges} edges, from seed ${seed}.`
}

/** For each of Figures 9 to 12: what our runs gave, then what the paper reports. */
export function sweepFindings({ means, nodesFit, timeFit }: SweepReport): { title: string; notes: string[] }[] {
  const beaten = BINARY_HEIGHTS.find((_, i) => means.every(({ nodes, binaryNodes }) => nodes < binaryNodes[i]))
  const examined = means.map((run) => run.edgesExaminedPerNode)
  const range = (low: number, high: number): string => `${low.toFixed(1)} to ${high.toFixed(1)}`
  const most = means[means.length - 1].edges
  return [
    {
      title: 'Figure 9. Lee–Woo against Binary',
      notes: [
        beaten === undefined
          ? `Ours: by ${most} edges, Lee–Woo has more nodes than Binary of height ${Math.max(...BINARY_HEIGHTS)}`
          : `Ours: Lee–Woo has fewer nodes than Binary of height ${beaten} or more, up to ${most} edges`,
        'Paper: fewer than Binary of height 7 or more, below 100 edges',
      ],
    },
    {
      title: 'Figure 10. Nodes against edges',
      notes: [`Ours: N = ${equation(nodesFit, 'n')}`, 'Paper: N = 0.136n² + 2.148n + 15.461 (R² 0.989)'],
    },
    {
      title: 'Figure 11. Build time against nodes',
      notes: [
        `Ours: µs = ${equation({ ...timeFit, coefficients: timeFit.coefficients.map((ms) => 1000 * ms) }, 'N')}`,
        'Paper: ms = 1.147N − 18.535 (R² 0.998), on an Amdahl 470V/8',
      ],
    },
    {
      title: 'Figure 12. Edges examined a node',
      notes: [
        `Ours: means of ${range(Math.min(...examined), Math.max(...examined))}`,
        `Paper: ${range(...PAPER_EDGES_PER_NODE)}`,
      ],
    },
  ]
}

function equation({ coefficients, rSquared }: Fit, variable: string): string {
  const factors = ['', variable, `${variable}²`]
  const terms = coefficients.map(
    (value, power) => `${value < 0 ? '−' : '+'} ${rounded(Math.abs(value))}${factors[power]}`,
  )
  return `${terms.reverse().join(' ').replace(/^\+ /, '')} (R² ${rSquared.toFixed(3)})`
}
