import { LEAF_KINDS, METHOD_NAMES } from '../../edge-trees/edge-tree'
import { grouped } from '../../jobs/wording'
import { describeCrs } from '../tree-report'
import type { EdgeTreeReport } from './edge-tree-report'

export function describeEdgeTree(report: EdgeTreeReport): string[] {
  const { method, nodes, height, leaves, leavesByKind, extent, field, classes } = report
  const kinds = LEAF_KINDS.filter((kind) => leavesByKind[kind] > 0)
  return [
    `Tree     ${METHOD_NAMES[method]}: ${grouped(nodes)} nodes, height ${height}`,
    `Extent   ${extent.join(', ')}`,
    `CRS      ${describeCrs(report)}`,
    `Leaves   ${grouped(leaves)}: ${kinds.map((kind) => `${grouped(leavesByKind[kind])} ${kind}`).join(', ')}`,
    `Classes  ${grouped(classes.length)}${field === null ? '' : `, by ${field}`}`,
  ]
}
