import type { Job } from '../../jobs/job'
import { EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import type { Value } from '../../vector/attribute-table'
import { align } from '../align/align'
import { mapClasses } from '../walk/descend'
import { ClassPairs } from './class-pairs'
import { descendLayers, type PairRule } from './descend-layers'

const STAGE = 'Combining'

/** A value of each layer. It is undefined where the layer is empty, since null is a class: that of a missing value. */
export interface ValuePair {
  a: Value | undefined
  b: Value | undefined
}

export interface Combined {
  /** Its values name the pairs, as in "Boston | wetland". */
  tree: RegionTree
  /** In the order of the tree's legend. */
  pairs: ValuePair[]
}

class CombineRule implements PairRule {
  readonly needsFirst: boolean
  readonly needsSecond: boolean

  constructor(
    private readonly pairs: ClassPairs,
    needsBoth: boolean,
  ) {
    this.needsFirst = this.needsSecond = needsBoth
  }

  leaf(a: Slot, b: Slot): Slot {
    const empty = this.needsFirst ? a === EMPTY_LEAF || b === EMPTY_LEAF : a === EMPTY_LEAF && b === EMPTY_LEAF
    return empty ? EMPTY_LEAF : ~this.pairs.numberOf(~a, ~b)
  }
}

/** Gives a class to each pair of values that occurs, where `both` layers have a value or where `either` has. */
export async function combine(a: RegionTree, b: RegionTree, where: 'both' | 'either', job: Job): Promise<Combined> {
  const layers = await align(a, b, where, job)
  const found = new ClassPairs(a.legend, b.legend)
  const nodes = await descendLayers(layers, new CombineRule(found, where === 'both'), STAGE, job)
  const sorted = found.sorted()
  const ranks = new Int32Array(sorted.length + 1)
  sorted.forEach(({ number }, index) => (ranks[number] = index + 1))
  const pairs = sorted.map((pair): ValuePair => ({ a: a.legend[pair.a - 1], b: b.legend[pair.b - 1] }))
  const { grid } = layers[0]
  const tree: RegionTree = {
    kind: 'region',
    name: `${a.name} by ${b.name}`,
    grid,
    field: `${a.field ?? a.name} | ${b.field ?? b.name}`,
    legend: labelsOf(pairs),
    ...(await mapClasses({ grid, ...nodes }, ranks, STAGE, job)),
  }
  return { tree, pairs }
}

/** Values can contain the separator, so a label that is taken gets a number. */
function labelsOf(pairs: ValuePair[]): string[] {
  const word = (value: Value | undefined): string => (value === undefined ? '(empty)' : String(value ?? '(no value)'))
  const labels = new Set<string>()
  for (const { a, b } of pairs) {
    const plain = `${word(a)} | ${word(b)}`
    let label = plain
    for (let copy = 2; labels.has(label); copy++) label = `${plain} (${copy})`
    labels.add(label)
  }
  return [...labels]
}
