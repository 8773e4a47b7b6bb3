// Shared by the kernel and its host, so it is both AssemblyScript and TypeScript.

/**
 * A block is a leaf, or a speck: an inner node that is too small to open. Its record has eight words:
 *
 *     0-3   left, top, right and bottom in the window's squares, as f32
 *     4, 5  the inks of the two leaves that it shows, which the host fills in; for a leaf, its own twice
 *     6     its own slot
 *     7     the level of those two leaves, and the flags
 */
export const BLOCK_WORDS = 8
export const INK = 4
export const OTHER_INK = 5
export const SLOT = 6
export const LEVEL = 7

export const LEVEL_MASK = 0xff
export const SPECK = 0x100
/** The host says what colour each of its pixels has. */
export const VARIES = 0x200

/** In the window. Only the squeezed rim of a projection would ask for more. */
export const MOST_SQUARES = 1 << 18

/** Of the window, so that a row's bytes can be counted in 15 bits. */
export const LONGEST_SIDE = 8000

/** Along one axis of a pixel. More than two are taken only where the projection squeezes blocks thin. */
export const MOST_SAMPLES = 8

export const LARGEST_TILE = 512
