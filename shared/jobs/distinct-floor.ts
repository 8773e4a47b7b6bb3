const FLAG_BITS = 28

/**
 * Counts distinct values in 32 MiB, several times faster than a `Set`. Each sets a flag by its hash, so the count is
 * never too high, and at eight million it is 1.5% too low.
 */
export class DistinctFloor {
  count = 0
  private readonly flags = new Int32Array(2 ** (FLAG_BITS - 5))
  private readonly double = new Float64Array(1)
  private readonly halves = new Int32Array(this.double.buffer)

  add(value: string | number | boolean | null): void {
    let hash = 0
    if (typeof value === 'string') for (let at = 0; at < value.length; at++) hash = stir(hash ^ value.charCodeAt(at))
    else {
      // -0 is the same value as 0, and every NaN is the same, whatever their bits.
      this.double[0] = Number(value) || 0
      hash = stir(stir(this.halves[0]) ^ this.halves[1])
    }
    const flag = stir(hash) >>> (32 - FLAG_BITS)
    this.count += (~this.flags[flag >> 5] >> (flag & 31)) & 1
    this.flags[flag >> 5] |= 1 << (flag & 31)
  }
}

function stir(bits: number): number {
  const product = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
  return product ^ (product >>> 13)
}
