import { LEAF_KINDS, METHODS, type LeafKind } from '../../edge-trees/edge-tree'
import { counted, grouped, unitSymbol } from '../../jobs/wording'
import type { ComparisonReport, MethodReport } from './comparison'

export const LEAF_LEGEND: Record<LeafKind, { name: string; meaning: string }> = {
  homogeneous: { name: 'Homogeneous', meaning: 'no edge' },
  grey: { name: 'Grey', meaning: 'undecided border' },
  'dont-care': { name: 'Don’t care', meaning: 'undecided vertex' },
  'single-edge': { name: 'Single edge', meaning: 'one edge' },
  'double-edge': { name: 'Double edge', meaning: 'any two edges' },
  'multi-edge': { name: 'Multi-edge', meaning: 'edges of a vertex' },
  overflow: { name: 'Overflow', meaning: 'inseparable edges' },
}

/** A line of the table, as the terminal, the page and the window all show it. */
export interface FigureRow {
  label: string
  /** Set where the row counts one kind of leaf. */
  kind?: LeafKind
  /** In the order of `METHODS`. */
  cells: string[]
}

export function figureRows({ methods, unit }: ComparisonReport): FigureRow[] {
  const row = (label: string, cell: (figures: MethodReport) => string, kind?: LeafKind): FigureRow => ({
    label,
    kind,
    cells: METHODS.map((method) => cell(methods[method])),
  })
  const kinds = LEAF_KINDS.map((kind) =>
    row(LEAF_LEGEND[kind].name, ({ leavesByKind }) => (leavesByKind[kind] ? grouped(leavesByKind[kind]) : '–'), kind),
  )
  return [
    row('Nodes', ({ nodes }) => grouped(nodes)),
    row('Leaves', ({ leaves }) => grouped(leaves)),
    ...kinds,
    row('Height', ({ height }) => String(height)),
    row('Bytes', ({ bytes }) => grouped(bytes)),
    row('Build time, ms', ({ ms }) => rounded(ms)),
    row('Edges examined a node', ({ edgesExaminedPerNode }) => edgesExaminedPerNode.toFixed(2)),
    row(`Undecided area, ${unitSymbol(unit)}²`, ({ undecidedArea }) => rounded(undecidedArea)),
    row('Undecided, % of grid', ({ undecidedPercent }) => rounded(undecidedPercent)),
  ]
}

export function describeGrid({ edges, depth }: ComparisonReport): string {
  return `${counted(edges, 'distinct edge')}; Binary and ABJN stop at depth ${depth}`
}

/** To three digits. */
export function rounded(value: number): string {
  const size = Math.abs(value)
  if (size >= 1e9 || (size < 1e-4 && size > 0)) return value.toExponential(2)
  return size >= 1000 ? grouped(value) : String(Number(value.toPrecision(3)))
}

export function bytesText(bytes: number): string {
  const size = Number(bytes.toPrecision(3))
  const power = Math.min(Math.floor(Math.log10(size) / 3), 3)
  return `${rounded(size / 1000 ** power)} ${['bytes', 'kB', 'MB', 'GB'][power]}`
}
