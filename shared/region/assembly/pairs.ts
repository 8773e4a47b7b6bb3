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
  const digitBits = digitBitsFor(count, bits)
  let from = pairs.items
  let to = spare.renew(count)
  for (let shift = 0; shift < bits; shift += digitBits) {
    const mask = (1 << min(digitBits, bits - shift)) - 1
    clearCounters(mask)
    countDigits(from, 0, count, shift, mask)
    turnCountsToPlaces(mask)
    moveByDigit(from, to, 0, count, shift, mask)
    const sorted = to
    to = from
    from = sorted
  }
  if (from != pairs.items) memory.copy(to.addressOf(0), from.addressOf(0), <usize>count * sizeof<Pair>())
}

/** The same sort, for a list so long that the host must get turns. No other sort may run until it is over. */
@unmanaged
export class SteppedSort {
  private shift: i32 = 0
  /** How far the current digit has come: counting takes it up to the list's length, and moving on to twice that. */
  private done: i32 = 0

  constructor(private pairs: Column<Pair>) {}

  /** Goes over at most `size` pairs. Gives the share of the sort that is done, which is 1 only at its end. */
  step(bits: i32, size: i32): f64 {
    const pairs = this.pairs
    const count = pairs.length
    const shift = this.shift
    if (count < 2 || shift >= bits) return 1
    const digitBits = min(digitBitsFor(count, bits), bits - shift)
    const mask = (1 << digitBits) - 1
    const counting = this.done < count
    const start = counting ? this.done : this.done - count
    const end = min(start + size, count)
    if (counting) {
      if (start == 0) clearCounters(mask)
      countDigits(pairs.items, start, end, shift, mask)
    } else {
      if (start == 0) turnCountsToPlaces(mask)
      moveByDigit(pairs.items, spare.renew(count), start, end, shift, mask)
    }
    this.done += end - start
    if (this.done == 2 * count) {
      pairs.swap(spare)
      this.shift += digitBits
      this.done = 0
    }
    return (this.shift + (<f64>digitBits * this.done) / (2 * count)) / bits
  }
}

function digitBitsFor(count: i32, bits: i32): i32 {
  // A short list takes narrow digits, so that clearing the counters never costs more than moving the pairs.
  const widest = max(MIN_DIGIT_BITS, min(MAX_DIGIT_BITS, 30 - clz(count)))
  const passes = (bits + widest - 1) / widest
  return (bits + passes - 1) / passes
}

function clearCounters(mask: i32): void {
  memory.fill(counters.addressOf(0), 0, 4 * (mask + 1))
}

function countDigits(from: Items<Pair>, start: i32, end: i32, shift: i32, mask: i32): void {
  for (let i = start; i < end; i++) counters[(keyOf(from[i]) >> shift) & mask] += 1
}

function turnCountsToPlaces(mask: i32): void {
  for (let digit = 0, start = 0; digit <= mask; digit++) {
    const size = counters[digit]
    counters[digit] = start
    start += size
  }
}

function moveByDigit(from: Items<Pair>, to: Items<Pair>, start: i32, end: i32, shift: i32, mask: i32): void {
  for (let i = start; i < end; i++) {
    const pair = from[i]
    const digit = (keyOf(pair) >> shift) & mask
    const place = counters[digit]
    counters[digit] = place + 1
    to[place] = pair
  }
}
