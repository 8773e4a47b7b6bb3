/** How much of each pixel of a tile some shapes cover, from 0 to 255. Where shapes overlap, the greater stands. */
export class Coverage {
  readonly values: Uint8Array
  /** Where the edges given to `addEdge` cross the middle of each row, as `row * (size + 1) + first pixel after`. */
  private crossings = new Int32Array(1024)
  private crossingCount = 0

  constructor(private readonly size: number) {
    this.values = new Uint8Array(size * size)
  }

  /** Adds an edge to the area that `fillEvenOdd` will fill. Its ends may lie far outside the tile. */
  addEdge(x0: number, y0: number, x1: number, y1: number): void {
    const { size } = this
    const first = Math.max(Math.ceil(Math.min(y0, y1) - 0.5), 0)
    const end = Math.min(Math.ceil(Math.max(y0, y1) - 0.5), size)
    if (first >= end) return
    if (this.crossingCount + size > this.crossings.length) {
      const larger = new Int32Array(2 * this.crossings.length + size)
      larger.set(this.crossings)
      this.crossings = larger
    }
    const slope = (x1 - x0) / (y1 - y0)
    for (let row = first; row < end; row++) {
      const col = Math.min(Math.max(Math.ceil(x0 + (row + 0.5 - y0) * slope - 0.5), 0), size)
      this.crossings[this.crossingCount++] = row * (size + 1) + col
    }
  }

  /** Covers the pixels whose centres are inside the closed rings added since the last call. */
  fillEvenOdd(): void {
    const { crossings, crossingCount, values, size } = this
    sortStart(crossings, crossingCount)
    for (let i = 0; i < crossingCount; i += 2) {
      const row = (crossings[i] / (size + 1)) | 0
      for (let at = crossings[i] - row, end = crossings[i + 1] - row; at < end; at++) values[at] = 255
    }
    this.crossingCount = 0
  }

  /** Covers, up to `strength`, what is within `radius` of a segment, with a soft edge one pixel wide. */
  stroke(x0: number, y0: number, x1: number, y1: number, radius: number, strength: number): void {
    const { size, values } = this
    const reach = radius + 0.5
    const left = Math.max(Math.ceil(Math.min(x0, x1) - reach - 0.5), 0)
    const right = Math.min(Math.floor(Math.max(x0, x1) + reach - 0.5), size - 1)
    if (left > right) return
    const top = Math.max(Math.ceil(Math.min(y0, y1) - reach - 0.5), 0)
    const bottom = Math.min(Math.floor(Math.max(y0, y1) + reach - 0.5), size - 1)
    const dx = x1 - x0
    const dy = y1 - y0
    const lengthSquared = dx * dx + dy * dy
    const perLengthSquared = lengthSquared > 0 ? 1 / lengthSquared : 0
    // A slanting segment covers only a short span of each row of its box.
    const slants = right - left > 4 && Math.abs(dy) > 1
    const slope = slants ? dx / dy : 0
    const halfSpan = slants ? reach * Math.sqrt(1 + slope * slope) : Infinity
    for (let row = top; row <= bottom; row++) {
      const y = row + 0.5 - y0
      const middle = x0 + y * slope - 0.5
      const last = Math.min(Math.floor(middle + halfSpan), right)
      const first = Math.max(Math.ceil(middle - halfSpan), left)
      if (first > last) continue
      for (let col = first | 0; col <= last; col++) {
        const x = col + 0.5 - x0
        const along = Math.min(Math.max((x * dx + y * dy) * perLengthSquared, 0), 1)
        const offX = x - along * dx
        const offY = y - along * dy
        const value = Math.min(reach - Math.sqrt(offX * offX + offY * offY), 1) * strength
        const at = (row | 0) * size + col
        if (value > values[at]) values[at] = value
      }
    }
  }
}

/** Sorts the first `count` keys. Most features have a handful, for which the built-in sort is slow to start. */
function sortStart(keys: Int32Array, count: number): void {
  if (count > 32) return void keys.subarray(0, count).sort()
  for (let i = 1; i < count; i++) {
    const key = keys[i]
    let to = i
    for (; to > 0 && keys[to - 1] > key; to--) keys[to] = keys[to - 1]
    keys[to] = key
  }
}
