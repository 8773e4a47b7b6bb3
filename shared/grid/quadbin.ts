import { MAX_DEPTH, type Block } from './grid'
import { mortonCode } from './morton'

// A QUADBIN id is 64 bits:  0 1 0 0 1 0 0 | zoom (5 bits) | the tile's quadkey digits, then ones (52 bits).
// That is more than a double holds, so the two parts are kept apart and added in decimal.
const HEADER = 0b0100100 << 5
const DECIMAL_SPLIT = 1e15

const PREFIXES = Array.from({ length: MAX_DEPTH + 1 }, (_, zoom) => {
  const prefix = BigInt(HEADER | zoom) << 52n
  return { high: Number(prefix / BigInt(DECIMAL_SPLIT)), low: Number(prefix % BigInt(DECIMAL_SPLIT)) }
})

/** The id's lower 52 bits. */
function quadbinPath({ col, row, level }: Block, depth: number): number {
  return (mortonCode(col, row) + 4 ** level) * 4 ** (MAX_DEPTH - depth) - 1
}

/** CARTO's QUADBIN id of a block of a web-mercator grid, in decimal. */
export function quadbin(block: Block, depth: number): string {
  const { high, low } = PREFIXES[depth - block.level]
  const sum = low + quadbinPath(block, depth)
  const rest = sum % DECIMAL_SPLIT
  return `${high + (sum - rest) / DECIMAL_SPLIT}${String(rest).padStart(15, '0')}`
}
