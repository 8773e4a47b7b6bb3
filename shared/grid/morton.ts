import type { Block } from './grid'

/** Moves bit i of a 16-bit number to bit 2i, by halving the distance that bits travel at each step. */
function spreadBits(value: number): number {
  value = (value | (value << 8)) & 0x00ff00ff
  value = (value | (value << 4)) & 0x0f0f0f0f
  value = (value | (value << 2)) & 0x33333333
  return (value | (value << 1)) & 0x55555555
}

/** Interleaves a cell's coordinates, each row bit above its column bit. Exact up to depth 26. */
export function mortonCode(col: number, row: number): number {
  const low = spreadBits(col & 0x1fff) | (spreadBits(row & 0x1fff) << 1)
  const high = spreadBits(col >>> 13) | (spreadBits(row >>> 13) << 1)
  return high * 2 ** 26 + low
}

/** The path from the root to a block, a digit a level: 0 to 3 for NW, NE, SW, SE. The root's is empty. */
export function quadkey({ col, row, level }: Block, depth: number): string {
  let digits = ''
  for (let bit = depth - 1; bit >= level; bit--) digits += ((col >> bit) & 1) | (((row >> bit) & 1) << 1)
  return digits
}

/** The block that `quadkey` gives these digits for. */
export function blockOfQuadkey(digits: string, depth: number): Block {
  const block = { col: 0, row: 0, level: depth }
  for (const digit of digits) {
    block.level--
    block.col |= (Number(digit) & 1) << block.level
    block.row |= (Number(digit) >> 1) << block.level
  }
  return block
}
