/** Above this many possible pairs, a table of them all would outweigh a hash map of those that occur. */
const LARGEST_TABLE = 1 << 22

/** Numbers pairs of classes from 1, in the order in which they are met. */
export class ClassPairs {
  private readonly keys: number[] = []
  private readonly table: Int32Array | null
  private readonly map = new Map<number, number>()
  private readonly stride: number

  constructor(firstLegend: readonly unknown[], secondLegend: readonly unknown[]) {
    this.stride = secondLegend.length + 1
    const possible = (firstLegend.length + 1) * this.stride
    this.table = possible <= LARGEST_TABLE ? new Int32Array(possible) : null
  }

  numberOf(a: number, b: number): number {
    const key = a * this.stride + b
    return (this.table ? this.table[key] : this.map.get(key)) || this.add(key)
  }

  private add(key: number): number {
    const number = this.keys.push(key)
    if (this.table) this.table[key] = number
    else this.map.set(key, number)
    return number
  }

  /** By the first class, and then by the second. */
  sorted(): { a: number; b: number; number: number }[] {
    return Array.from(Float64Array.from(this.keys).sort(), (key) => {
      const [a, b] = [Math.floor(key / this.stride), key % this.stride]
      return { a, b, number: this.numberOf(a, b) }
    })
  }
}
