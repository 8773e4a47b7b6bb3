import { Damage } from '../damage'

/**
 * Undoes a row's filter in place. `back` is how many bytes lie between a byte and the same byte of the pixel to its
 * left. Both rows start their buffers, which are padded to whole words.
 */
export function unfilter(filter: number, bytes: Uint8Array, above: Uint8Array, back: number): void {
  if (filter > 4) throw new Damage(`a row has the unknown filter ${filter}`)
  if (filter === 2) addAbove(new Int32Array(bytes.buffer), new Int32Array(above.buffer))
  else if (filter > 0) {
    const addPrediction = filter === 1 ? addLeft : filter === 3 ? addMean : addNearest
    for (let first = 0; first < back; first++) addPrediction(bytes, above, first, back)
  }
}

/** Four bytes at a time. Their top bits are added apart, so that no carry passes from one to the next. */
function addAbove(words: Int32Array, above: Int32Array): void {
  for (let i = 0; i < words.length; i++) {
    const own = words[i]
    const up = above[i]
    words[i] = ((own & 0x7f7f7f7f) + (up & 0x7f7f7f7f)) ^ ((own ^ up) & 0x80808080)
  }
}

function addLeft(bytes: Uint8Array, _: Uint8Array, first: number, back: number): void {
  for (let i = first, left = 0; i < bytes.length; i += back) bytes[i] = left = (bytes[i] + left) & 255
}

function addMean(bytes: Uint8Array, above: Uint8Array, first: number, back: number): void {
  for (let i = first, left = 0; i < bytes.length; i += back)
    bytes[i] = left = (bytes[i] + ((left + above[i]) >> 1)) & 255
}

/** Paeth's filter predicts the neighbour that is nearest to left + up - corner. */
function addNearest(bytes: Uint8Array, above: Uint8Array, first: number, back: number): void {
  const table = (nearestTable ??= tabulateNearest())
  for (let i = first, left = 0, corner = 0; i < bytes.length; i += back) {
    const up = above[i]
    bytes[i] = left = (bytes[i] + corner + table[placeOf(up - corner, -corner) + left]) & 255
    corner = up
  }
}

let nearestTable: Uint8Array | undefined

function placeOf(up: number, left: number): number {
  return ((up + 255) << 9) + left + 255
}

/** The prediction by up and left, with all three measured from the corner. Noise would defeat branches. */
function tabulateNearest(): Uint8Array {
  const table = new Uint8Array(512 ** 2)
  for (let up = -255; up <= 255; up++) {
    for (let left = -255; left <= 255; left++) {
      const fromLeft = Math.abs(up)
      const fromUp = Math.abs(left)
      const fromCorner = Math.abs(left + up)
      table[placeOf(up, left)] = fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : 0
    }
  }
  return table
}
