import type { Crs } from '../../shared/crs/crs'
import type { BlockHit } from '../../shared/engine/protocol'
import { LEAF_LEGEND } from '../../shared/operations/compare/figures'
import type { Fact } from '../controls/facts'
import { describeClass, describeValue } from '../text/describe-layer'
import { countOf, formatCoordinate, formatLength } from '../text/numbers'
import type { Reading } from './probe'

export function blockSide({ sideMetres, bounds }: BlockHit): string {
  return formatLength(sideMetres, bounds[2] - bounds[0])
}

const LISTED_EDGES = 8

function leafFacts({ leafKind, edges = [] }: BlockHit, crs: Crs | null): Fact[] {
  if (!leafKind) return []
  const place = (x: number, y: number): string => `${formatCoordinate(x, crs)}, ${formatCoordinate(y, crs)}`
  return [
    ['Leaf', LEAF_LEGEND[leafKind].name + (edges.length > 2 ? `, ${countOf(edges.length, 'edge')}` : '')],
    ...edges
      .slice(0, LISTED_EDGES)
      .map(([x0, y0, x1, y1], i): Fact => [`Edge ${i + 1}`, `${place(x0, y0)} to ${place(x1, y1)}`]),
  ]
}

export function hitFacts({ layer: { summary }, hit }: NonNullable<Reading['found']>): Fact[] {
  if (hit.kind === 'feature') {
    const fields = summary.kind === 'vector' ? summary.fields : []
    return [
      ['#', String(hit.feature)],
      ...fields.map(({ name }, index): Fact => [name, describeValue(hit.values[index])]),
    ]
  }
  return [
    ['Value', describeClass(hit)],
    ...leafFacts(hit, summary.crs),
    ['Morton code', String(hit.morton)],
    ['Level', String(hit.level)],
    ['Size', `${blockSide(hit)} (${countOf(2 ** hit.level, 'cell')} wide)`],
    ['Column, row', `${hit.col}, ${hit.row}`],
    ['Quadkey', hit.quadkey || '(root)'],
  ]
}
