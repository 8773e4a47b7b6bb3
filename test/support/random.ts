/** A seeded generator (a Weyl sequence through an integer hash), so that a failing case can be run again. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed, 0x2545f491)
  const next = () => {
    let bits = (state = (state + 0x9e3779b9) | 0)
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
  }
  const between = (low: number, high: number) => low + next() * (high - low)
  const integer = (low: number, high: number) => Math.floor(between(low, high + 1))
  const pick = <Item>(items: readonly Item[]) => items[integer(0, items.length - 1)]
  return { next, between, integer, pick }
}

export type Random = ReturnType<typeof seededRandom>
