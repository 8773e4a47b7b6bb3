import type { ChartSpec, Series } from '../../charts/chart'
import { METHOD_NAMES } from '../../edge-trees/edge-tree'
import type { Size } from '../../edge-trees/measure'
import type { ComparisonReport } from './comparison'

const LEE_WOO_LOOK = 2
const GUIDE_LOOK = 4

/** Size against depth, and error against size. */
export function comparisonCharts({ methods, depth, extent, accuracy }: ComparisonReport): ChartSpec[] {
  const percent = ({ undecidedArea }: Size): number => (100 * undecidedArea) / (extent[2] - extent[0]) ** 2
  const curves = (x: (size: Size) => number, y: (size: Size) => number): Series[] =>
    (['binary', 'abjn'] as const).map((method) => {
      const { byDepth } = methods[method]
      return { kind: 'line', name: METHOD_NAMES[method], x: byDepth.map(x), y: byDepth.map(y) }
    })
  const guide = (name: string, look: number, x: number[], y: number[]): Series => ({
    kind: 'line',
    name,
    look,
    x,
    y,
    markers: false,
  })
  const { nodes, bytes } = methods['lee-woo']
  const sizes = [...methods.binary.byDepth, ...methods.abjn.byDepth]
  const allowed = Number((100 - accuracy).toPrecision(10))
  const errors = [...sizes.map(percent), allowed].filter((error) => error > 0)
  const allBytes = [bytes, ...sizes.map((size) => size.bytes)]
  return [
    {
      title: 'Size against depth',
      x: { label: 'Depth limit', whole: true, min: 0, max: Math.max(depth, 1) },
      y: { label: 'Nodes', scale: 'log' },
      series: [
        ...curves(
          (size) => size.depth,
          (size) => size.nodes,
        ),
        guide('Lee–Woo', LEE_WOO_LOOK, [0, Math.max(depth, 1)], [nodes, nodes]),
      ],
    },
    {
      title: 'Error against size',
      x: { label: 'Bytes', scale: 'log' },
      y: { label: 'Undecided, % of grid', scale: 'log', max: 100 },
      series: [
        ...curves((size) => size.bytes, percent),
        // No error has no place on a log axis, so the exact tree is a line at its size.
        guide('Lee–Woo (exact)', LEE_WOO_LOOK, [bytes, bytes], [Math.min(...errors), 100]),
        ...(allowed > 0
          ? [guide('Allowed', GUIDE_LOOK, [Math.min(...allBytes), Math.max(...allBytes)], [allowed, allowed])]
          : []),
      ],
    },
  ]
}
