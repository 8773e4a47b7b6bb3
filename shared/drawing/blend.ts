import type { Rgb } from './palette'

/** A colour as the four bytes of an RGBA pixel read as one little-endian integer. 0 is clear. */
export type Ink = number

/** The opaque ink of the leaves with a number and a level, or 0 to leave them clear. Each kind of tree has its own. */
export type LeafInk = (leaf: number, level: number) => Ink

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
