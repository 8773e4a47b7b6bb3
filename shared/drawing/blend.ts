import type { Rgb } from './palette'

/** A colour as the four bytes of an RGBA pixel read as one little-endian integer. 0 is clear. */
export type Ink = number

export function inkOf([red, green, blue]: Rgb, opacity = 1): Ink {
  return red | (green << 8) | (blue << 16) | (Math.round(255 * opacity) << 24)
}

/** `top`, thinned to `coverage` from 0 to 1, laid over `bottom`. */
export function inkOver(top: Ink, coverage: number, bottom: Ink): Ink {
  const topAlpha = (top >>> 24) * coverage
  const alpha = topAlpha + (bottom >>> 24) * (1 - topAlpha / 255)
  if (alpha < 0.5) return 0
  // Red and blue are far enough apart in the word to be scaled by one multiplication.
  const share = ((256 * topAlpha) / alpha + 0.5) | 0
  const redBlue = (Math.imul(top & 0xff00ff, share) + Math.imul(bottom & 0xff00ff, 256 - share)) >>> 8
  const green = ((top & 0xff00) * share + (bottom & 0xff00) * (256 - share)) >>> 8
  return (redBlue & 0xff00ff) | (green & 0xff00) | ((alpha + 0.5) << 24)
}

/** Averages the opaque inks that share a pixel. */
export class InkMixer {
  private red = 0
  private green = 0
  private blue = 0
  private weight = 0

  /** Weights are whole numbers. Clear ink adds nothing. */
  add(ink: Ink, weight: number): void {
    if (ink === 0) return
    this.red += (ink & 255) * weight
    this.green += ((ink >> 8) & 255) * weight
    this.blue += ((ink >> 16) & 255) * weight
    this.weight += weight
  }

  /** The mixture, opaque if the weights add up to `fullWeight`. Leaves the mixer empty. */
  take(fullWeight: number, leastOpacity: number): Ink {
    const { red, green, blue, weight } = this
    if (weight === 0) return 0
    this.red = this.green = this.blue = this.weight = 0
    const scale = 1 / weight
    const alpha = 255 * Math.max(weight / fullWeight, leastOpacity) + 0.5
    return (red * scale + 0.5) | ((green * scale + 0.5) << 8) | ((blue * scale + 0.5) << 16) | (alpha << 24)
  }
}
