export const PIECE = 1 << 18
/** The bytes before a piece are the last that were counted, so a counter may look back this far. */
export const HISTORY = 256
/** This many spaces follow the last piece, and a load may reach as far past any other. */
export const PADDING = 64

export const piece = memory.data(HISTORY + PIECE + 2 * PADDING, 64) + HISTORY

export const SPACE = 0x20
export const QUOTE = 0x22
export const COMMA = 0x2c
export const COLON = 0x3a

export function byteAt(at: i32): i32 {
  return load<u8>(piece + at)
}

/** The lanes that hold a byte. */
export function lanesOf(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte))
}

/** The lanes that continue a character of UTF-8, 0x80 to 0xbf. */
export function continuations(bytes: v128): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(-0x40))
}
