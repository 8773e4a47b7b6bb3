/** The counters of an 11-bit digit fit the first-level cache beside the data that streams through it. */
const MAX_DIGIT_BITS = 11
const MIN_DIGIT_BITS = 4

/** Sorts pairs of a non-negative key and an item by key, stably, in linear time. Its buffers are kept for reuse. */
export class RadixSorter {
  keys: Int32Array = new Int32Array(1024)
  items: Int32Array = new Int32Array(1024)
  count = 0
  private spareKeys: Int32Array = new Int32Array(0)
  private spareItems: Int32Array = new Int32Array(0)
  private readonly counters = new Int32Array(1 << MAX_DIGIT_BITS)

  /** Makes room for `more` pairs, which the caller then writes at `count`. It may replace `keys` and `items`. */
  reserve(more: number): void {
    if (this.count + more <= this.keys.length) return
    this.keys = withRoom(this.keys, this.count + more)
    this.items = withRoom(this.items, this.count + more)
  }

  add(key: number, item: number): void {
    this.reserve(1)
    this.keys[this.count] = key
    this.items[this.count++] = item
  }

  /** Every key must be below 2^bits, and `bits` at most 31. It may replace `keys` and `items`. */
  sort(bits: number): void {
    if (this.count < 2) return
    if (this.spareKeys.length < this.keys.length) {
      this.spareKeys = new Int32Array(this.keys.length)
      this.spareItems = new Int32Array(this.keys.length)
    }
    // A short list takes narrow digits, so that clearing the counters never costs more than moving the pairs.
    const widest = Math.max(MIN_DIGIT_BITS, Math.min(MAX_DIGIT_BITS, 31 - Math.clz32(this.count)))
    const digitBits = Math.ceil(bits / Math.ceil(bits / widest))
    for (let shift = 0; shift < bits; shift += digitBits) this.sortByDigit(shift, (1 << digitBits) - 1)
  }

  private sortByDigit(shift: number, mask: number): void {
    const { keys, items, spareKeys, spareItems, counters, count } = this
    counters.fill(0, 0, mask + 1)
    countDigits(keys, count, shift, mask, counters)
    for (let digit = 0, start = 0; digit <= mask; digit++) {
      const size = counters[digit]
      counters[digit] = start
      start += size
    }
    this.keys = spareKeys
    this.items = spareItems
    this.spareKeys = keys
    this.spareItems = items
    for (let i = 0; i < count; i++) {
      const key = keys[i]
      const to = counters[(key >> shift) & mask]++
      spareKeys[to] = key
      spareItems[to] = items[i]
    }
  }
}

function countDigits(keys: Int32Array, count: number, shift: number, mask: number, counters: Int32Array): void {
  for (let i = 0; i < count; i++) counters[(keys[i] >> shift) & mask]++
}

/** The array itself if it has `length` places, or else a copy with room to spare. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array
  const larger = new Int32Array(Math.max(length, 2 * array.length))
  larger.set(array)
  return larger
}
