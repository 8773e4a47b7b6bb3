export interface Random {
  /** Uniform from 0 up to 1. */
  next(this: void): number
  between(this: void, low: number, high: number): number
  /** Both ends included. */
  integer(this: void, low: number, high: number): number
  pick<Item>(this: void, items: readonly Item[]): Item
}

/** A Weyl sequence through an integer hash. A seed gives the same numbers on every machine and in every release. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed, 0x2545f491)
  const next = (): number => {
    let bits = (state = (state + 0x9e3779b9) | 0)
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
  }
  const between = (low: number, high: number): number => low + next() * (high - low)
  const integer = (low: number, high: number): number => Math.floor(between(low, high + 1))
  return { next, between, integer, pick: (items) => items[integer(0, items.length - 1)] }
}
