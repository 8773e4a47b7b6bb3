import { Column, Items } from './column'

/** A key of up to 31 bits and an item, in one number so that a sort moves both at once. */
export type Pair = u64

export function pairOf(key: i32, item: i32): Pair {
  return ((<u64>item) << 32) | (<u32>key)
}

export function keyOf(pair: Pair): i32 {
  return <i32>pair
}

export function itemOf(pair: Pair): i32 {
  return <i32>(pair >> 32)
}

/** The counters of an 11-bit digit fit the first-level cache beside the data that streams through it. */
const MAX_DIGIT_BITS = 11
const MIN_DIGIT_BITS = 4

const counters = changetype<Items<i32>>(memory.data(4 << MAX_DIGIT_BITS, 16))
const spare = new Column<Pair>()

/** A stable radix sort by the lowest `bits` of the keys. */
export function sortPairs(pairs: Column<Pair>, bits: i32): void {
  const count = pairs.length
  if (count < 2 || bits == 0) return
  // A short list takes narrow digits, so that clearing the counters never costs more than moving the pairs.
  const widest = max(MIN_DIGIT_BITS, min(MAX_DIGIT_BITS, 30 - clz(count)))
  const passes = (bits + widest - 1) / widest
  const digitBits = (bits + passes - 1) / passes
  let from = pairs.items
  let to = spare.renew(count)
  for (let shift = 0; shift < bits; shift += digitBits) {
    sortByDigit(from, to, count, shift, (1 << min(digitBits, bits - shift)) - 1)
    const sorted = to
    to = from
    from = sorted
  }
  if (from != pairs.items) memory.copy(to.addressOf(0), from.addressOf(0), <usize>count * sizeof<Pair>())
}

function sortByDigit(from: Items<Pair>, to: Items<Pair>, count: i32, shift: i32, mask: i32): void {
  memory.fill(counters.addressOf(0), 0, 4 * (mask + 1))
  for (let i = 0; i < count; i++) counters[(keyOf(from[i]) >> shift) & mask] += 1
  for (let digit = 0, start = 0; digit <= mask; digit++) {
    const size = counters[digit]
    counters[digit] = start
    start += size
  }
  for (let i = 0; i < count; i++) {
    const pair = from[i]
    const digit = (keyOf(pair) >> shift) & mask
    const place = counters[digit]
    counters[digit] = place + 1
    to[place] = pair
  }
}
