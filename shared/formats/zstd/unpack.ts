import { bytesAt, startsWith } from '../bytes'
import {
  BackwardBits,
  bitsAt,
  check,
  decodeHuffman,
  fseTable,
  readFseTable,
  readHuffmanTable,
  type Table,
} from './entropy'

/** How a block, its literals or one of its tables is stored. For a table, `RAW` means the predefined one. */
const RAW = 0
const ONE_VALUE = 1
const CODED = 2
const MAX_BLOCK = 1 << 17

/** The extra bits of each length code. Each code's lengths follow on from those of the code before. */
const LITERAL_BITS = [...Array<number>(16).fill(0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]
const MATCH_BITS = [...Array<number>(32).fill(0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]
const LITERAL_BASES = basesOf(LITERAL_BITS, 0)
const MATCH_BASES = basesOf(MATCH_BITS, 3)

/** For literal lengths, offsets and match lengths, each as pairs of a share and how many symbols in a row have it. */
const PREDEFINED = [
  fseTable(spread(4, 1, 3, 1, 2, 11, 1, 3, 2, 9, 3, 1, 2, 1, 1, 5, -1, 4), 6),
  fseTable(spread(1, 6, 2, 3, 1, 15, -1, 5), 5),
  fseTable(spread(1, 1, 4, 1, 3, 1, 2, 6, 1, 37, -1, 7), 6),
]

function basesOf(widths: number[], first: number): number[] {
  return widths.map((_, code) => widths.slice(0, code).reduce((base, width) => base + 2 ** width, first))
}

function spread(...pairs: number[]): number[] {
  return pairs.flatMap((share, i) => (i % 2 ? [] : Array<number>(pairs[i + 1]).fill(share)))
}

/** What one block hands on to the next. */
interface Frame {
  output: Uint8Array
  used: number
  recentOffsets: number[]
  huffman?: Table
  tables: (Table | undefined)[]
}

/** Unpacks one Zstandard frame (RFC 8878) that needs no dictionary, to at most `maxLength` bytes. */
export function unpackZstd(packed: Uint8Array, maxLength: number): Uint8Array {
  const flags = packed[4]
  check(startsWith(packed, '\x28\xb5\x2f\xfd') && (flags & 3) === 0)
  const hasWindow = (flags & 32) === 0
  let at = 5 + Number(hasWindow) + [Number(!hasWindow), 2, 4, 8][flags >> 6]
  const output = new Uint8Array(Math.min(maxLength, MAX_BLOCK * (packed.length >> 2)))
  const frame: Frame = { output, used: 0, recentOffsets: [1, 4, 8], tables: [] }
  for (let header = 0; (header & 1) === 0;) {
    header = bitsAt(bytesAt(packed, at, 3), 0, 24)
    const [kind, size] = [(header >> 1) & 3, header >> 3]
    const body = bytesAt(packed, at + 3, kind === ONE_VALUE ? 1 : size)
    at += 3 + body.length
    check(kind <= CODED)
    if (kind === CODED) runSequences(frame, ...readLiterals(frame, body))
    else append(frame, kind === RAW ? body : new Uint8Array(size).fill(body[0]))
  }
  return output.subarray(0, frame.used)
}

function append(frame: Frame, bytes: Uint8Array): void {
  check(frame.used + bytes.length <= frame.output.length)
  frame.output.set(bytes, frame.used)
  frame.used += bytes.length
}

function readLiterals(frame: Frame, block: Uint8Array): [literals: Uint8Array, rest: Uint8Array] {
  const [kind, form] = [block[0] & 3, (block[0] >> 2) & 3]
  if (kind < CODED) {
    const start = [1, 2, 1, 3][form]
    const size = start === 1 ? block[0] >> 3 : bitsAt(block, 4, 8 * start - 4)
    const body = bytesAt(block, start, kind === RAW ? size : 1)
    return [kind === RAW ? body : new Uint8Array(size).fill(body[0]), block.subarray(start + body.length)]
  }
  const width = [10, 10, 14, 18][form]
  const start = (4 + 2 * width) / 8
  const literals = new Uint8Array(bitsAt(block, 4, width))
  const body = bytesAt(block, start, bitsAt(block, 4 + width, width))
  const [table, streams] = kind === CODED ? readHuffmanTable(body) : [frame.huffman, body]
  check(table !== undefined)
  frame.huffman = table
  if (form === 0) decodeHuffman(streams, table, literals)
  else {
    // Four streams, after the lengths of the first three.
    const quarter = Math.ceil(literals.length / 4)
    for (let i = 0, at = 6; i < 4; i++) {
      const length = i < 3 ? bitsAt(streams, 16 * i, 16) : streams.length - at
      decodeHuffman(bytesAt(streams, at, length), table, literals.subarray(i * quarter, (i + 1) * quarter))
      at += length
    }
  }
  return [literals, block.subarray(start + body.length)]
}

/** Each sequence copies some literals, and then a stretch of the output so far. */
function runSequences(frame: Frame, literals: Uint8Array, section: Uint8Array): void {
  const [first] = section
  const start = first < 128 ? 1 : first < 255 ? 2 : 3
  let count = [first, ((first - 128) << 8) + section[1], bitsAt(section, 8, 16) + 0x7f00][start - 1]
  if (count === 0) return append(frame, literals)

  let rest = section.subarray(start + 1)
  const [literalTable, offsetTable, matchTable] = PREDEFINED.map((predefined, index) => {
    const kind = (section[start] >> (6 - 2 * index)) & 3
    let table = kind === RAW ? predefined : frame.tables[index]
    if (kind === CODED) [table, rest] = readFseTable(rest)
    else if (kind === ONE_VALUE) {
      table = fseTable([...Array<number>(rest[0] ?? 0).fill(0), 1], 0)
      rest = rest.subarray(1)
    }
    check(table !== undefined)
    return (frame.tables[index] = table)
  })

  const { output, recentOffsets } = frame
  const bits = new BackwardBits(rest)
  let [literalState, offsetState, matchState] = [literalTable, offsetTable, matchTable].map(({ log }) => bits.read(log))
  let taken = 0
  let { used } = frame
  while (count-- > 0) {
    const offsetCode = offsetTable.symbols[offsetState]
    const matchCode = matchTable.symbols[matchState]
    const literalCode = literalTable.symbols[literalState]
    check(offsetCode < 32 && matchCode < MATCH_BITS.length && literalCode < LITERAL_BITS.length)
    const offsetValue = 2 ** offsetCode + bits.read(offsetCode)
    const matchLength = MATCH_BASES[matchCode] + bits.read(MATCH_BITS[matchCode])
    const literalLength = LITERAL_BASES[literalCode] + bits.read(LITERAL_BITS[literalCode])
    const offset = resolveOffset(recentOffsets, offsetValue, literalLength)
    check(offset > 0 && offset <= used + literalLength && used + literalLength + matchLength <= output.length)
    for (const end = taken + literalLength; taken < end;) output[used++] = literals[taken++]
    for (const end = used + matchLength; used < end; used++) output[used] = output[used - offset]
    if (count === 0) break
    literalState = bits.nextState(literalTable, literalState)
    matchState = bits.nextState(matchTable, matchState)
    offsetState = bits.nextState(offsetTable, offsetState)
  }
  check(bits.left === 0 && taken <= literals.length)
  frame.used = used
  append(frame, literals.subarray(taken))
}

/** The values 1 to 3 name recent offsets, shifted by one where there are no literals. The result moves to the front. */
function resolveOffset(recent: number[], value: number, literalLength: number): number {
  const rank = value > 3 ? 3 : value - Number(literalLength > 0)
  const offset = value > 3 ? value - 3 : rank === 3 ? recent[0] - 1 : recent[rank]
  if (rank > 1) recent[2] = recent[1]
  if (rank > 0) recent[1] = recent[0]
  return (recent[0] = offset)
}
