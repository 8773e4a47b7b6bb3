import type { BlockHit } from '../../shared/engine/protocol'
import type { Fact } from '../controls/facts'
import { describeValue } from '../text/describe-layer'
import { countOf, formatCount, formatLength } from '../text/numbers'
import type { Reading } from './probe'

export function blockValue(hit: BlockHit): string {
  return hit.class === 0 ? '(empty)' : describeValue(hit.value)
}

export function blockSide({ sideMetres, bounds }: BlockHit): string {
  return formatLength(sideMetres, bounds[2] - bounds[0])
}

export function hitFacts({ layer: { summary }, hit }: NonNullable<Reading['found']>): Fact[] {
  if (hit.kind === 'feature') {
    const fields = summary.kind === 'vector' ? summary.fields : []
    return [
      ['Feature', formatCount(hit.feature + 1)],
      ...fields.map(({ name }, index): Fact => [name, describeValue(hit.values[index])]),
    ]
  }
  return [
    ['Value', blockValue(hit)],
    ['Morton code', String(hit.morton)],
    ['Level', String(hit.level)],
    ['Size', `${blockSide(hit)} (${countOf(2 ** hit.level, 'cell')} wide)`],
    ['Column, row', `${hit.col}, ${hit.row}`],
    ['Quadkey', hit.quadkey || '(root)'],
  ]
}
