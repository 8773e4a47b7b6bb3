/** A growing table of doubles. */
export class Records {
  values: Float64Array
  length = 0

  constructor(capacity = 1024) {
    this.values = new Float64Array(capacity)
  }

  /** Makes room for `count` more numbers, and returns the place of the first. `values` may be a new array afterwards. */
  append(count: number): number {
    if (this.length + count > this.values.length) {
      const larger = new Float64Array(2 * (this.length + count))
      larger.set(this.values)
      this.values = larger
    }
    return (this.length += count) - count
  }

  add(numbers: ArrayLike<number>): void {
    const at = this.append(numbers.length)
    for (let i = 0; i < numbers.length; i++) this.values[at + i] = numbers[i]
  }

  view(): Float64Array {
    return this.values.subarray(0, this.length)
  }
}
