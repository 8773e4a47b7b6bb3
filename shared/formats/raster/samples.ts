/** Samples of under 8 bits, or of any width that is not whole bytes, packed from each byte's top bit down. */
export function unpackBits(bytes: Uint8Array, bits: number, into: Uint8Array | Uint16Array | Uint32Array): void {
  let held = 0
  let count = 0
  for (let sample = 0, at = 0; sample < into.length; sample++) {
    for (; count < bits; count += 8) held = (held << 8) | bytes[at++]
    count -= bits
    into[sample] = (held >>> count) & ((1 << bits) - 1)
  }
}

export interface Channels {
  /** Samples in each pixel. */
  count: number
  colour: boolean
  /** The last sample is opacity. */
  alpha: boolean
  /** The greatest value of a sample. */
  full: number
}

/** One number for each pixel. */
export function mergeChannels(samples: ArrayLike<number>, channels: Channels): ArrayLike<number> {
  const { count } = channels
  if (count === 1) return samples
  const pixels = new Float64Array(samples.length / count)
  for (let pixel = 0; pixel < pixels.length; pixel++) pixels[pixel] = pixelFrom(samples, pixel * count, channels)
  return pixels
}

/** The first sample from `at` or 0xRRGGBB, and NaN for a pixel that is less than half opaque. */
export function pixelFrom(samples: ArrayLike<number>, at: number, { count, colour, alpha, full }: Channels): number {
  if (alpha && 2 * samples[at + count - 1] < full) return NaN
  if (!colour) return samples[at]
  const shift = full > 255 ? 8 : 0
  return ((samples[at] >> shift) << 16) | ((samples[at + 1] >> shift) << 8) | (samples[at + 2] >> shift)
}
