/** Sets of features as plain arrays: set s holds `members[starts[s] .. starts[s + 1]]`, in ascending order. */
export interface StoredSets {
  starts: Int32Array
  members: Int32Array
}

export const NO_FEATURES = 0

/**
 * Gives each set of features a number. Features are numbered from 1 here, and the set of feature f alone has the
 * number f, so a layer without overlaps never needs a look-up. Larger sets take the numbers above `featureCount`.
 *
 * A place is covered by a set of features, and an edge belongs to one. Crossing the edge toggles its set in the cover,
 * which is the even-odd rule for all features at once. This is "the class on each side", made to hold under overlaps.
 */
export class FeatureSets {
  private readonly larger: number[][] = []
  private readonly numbers = new Map<string, number>()
  private readonly toggled = new Map<number, number>()

  constructor(
    readonly featureCount: number,
    stored?: StoredSets,
  ) {
    for (let set = 0; stored && set + 1 < stored.starts.length; set++) {
      this.append(Array.from(stored.members.subarray(stored.starts[set], stored.starts[set + 1])))
    }
  }

  members(set: number): readonly number[] {
    return set > this.featureCount ? this.larger[set - this.featureCount - 1] : set === NO_FEATURES ? [] : [set]
  }

  /** The feature that comes last in the file, which wins where features overlap; 0 for none. */
  last(set: number): number {
    if (set <= this.featureCount) return set
    const members = this.larger[set - this.featureCount - 1]
    return members[members.length - 1]
  }

  /** The features that are in just one of two sets. */
  toggle(set: number, other: number): number {
    if (set === other) return NO_FEATURES
    if (set === NO_FEATURES || other === NO_FEATURES) return set + other
    if (other > this.featureCount && set <= this.featureCount) {
      const pair = this.larger[other - this.featureCount - 1]
      if (pair.length === 2 && (pair[0] === set || pair[1] === set)) return pair[0] + pair[1] - set
    }
    const key = set * 2 ** 26 + other
    let result = this.toggled.get(key)
    if (result === undefined) {
      const members = new Set(this.members(set))
      for (const feature of this.members(other)) if (!members.delete(feature)) members.add(feature)
      result = this.numberOf([...members].sort((a, b) => a - b))
      this.toggled.set(key, result)
    }
    return result
  }

  /** The sets of two or more features so far. */
  store(): StoredSets {
    const starts = new Int32Array(this.larger.length + 1)
    this.larger.forEach((members, set) => (starts[set + 1] = starts[set] + members.length))
    return { starts, members: Int32Array.from(this.larger.flat()) }
  }

  private numberOf(members: number[]): number {
    return members.length < 2 ? (members[0] ?? NO_FEATURES) : (this.numbers.get(members.join()) ?? this.append(members))
  }

  private append(members: number[]): number {
    const set = this.featureCount + this.larger.push(members)
    this.numbers.set(members.join(), set)
    return set
  }
}
