import { bytesAt } from '../bytes'
import { Damage } from '../damage'

/** By state: the symbol, and how many bits to read. In an FSE table they are added to `bases` for the next state. */
export interface Table {
  log: number
  symbols: Uint8Array
  widths: Uint8Array
  bases: Uint16Array
}

export function check(sound: boolean): asserts sound {
  if (!sound) throw new Damage('its ZSTD data does not unpack')
}

function highBit(value: number): number {
  return 31 - Math.clz32(value)
}

/** `count` bits from bit `at`, lowest first. Bits outside the bytes are zero. */
export function bitsAt(bytes: Uint8Array, at: number, count: number): number {
  if (count > 24) return bitsAt(bytes, at, 24) + bitsAt(bytes, at + 24, count - 24) * 2 ** 24
  const i = at >> 3
  return (
    ((bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24)) >>> (at & 7)) & ((1 << count) - 1)
  )
}

/** A stream that is read from its last set bit back to its start. */
export class BackwardBits {
  left: number

  constructor(private readonly bytes: Uint8Array) {
    check(bytes[bytes.length - 1] > 0)
    this.left = 8 * (bytes.length - 1) + highBit(bytes[bytes.length - 1])
  }

  read(count: number): number {
    return bitsAt(this.bytes, (this.left -= count), count)
  }

  nextState(table: Table, state: number): number {
    return table.bases[state] + this.read(table.widths[state])
  }
}

function emptyTable(log: number): Table {
  const size = 1 << log
  return { log, symbols: new Uint8Array(size), widths: new Uint8Array(size), bases: new Uint16Array(size) }
}

/** `shares` gives each symbol's number of states; -1 stands for one state, at the table's end. */
export function fseTable(shares: readonly number[], log: number): Table {
  const table = emptyTable(log)
  const size = 1 << log
  let end = size
  for (const [symbol, share] of shares.entries()) if (share < 0) table.symbols[--end] = symbol
  let at = 0
  for (const [symbol, share] of shares.entries()) {
    for (let i = 0; i < share; i++) {
      table.symbols[at] = symbol
      do at = (at + (size >> 1) + (size >> 3) + 3) & (size - 1)
      while (at >= end)
    }
  }
  const ranks = shares.map(Math.abs)
  for (let state = 0; state < size; state++) {
    const rank = ranks[table.symbols[state]]++
    table.widths[state] = log - highBit(rank)
    table.bases[state] = (rank << table.widths[state]) - size
  }
  return table
}

/** Also gives the bytes that follow the table's description. */
export function readFseTable(bytes: Uint8Array): [Table, rest: Uint8Array] {
  const log = 5 + (bytes[0] & 15)
  check(log <= 9)
  const shares: number[] = []
  let at = 4
  for (let left = 1 << log; left > 0;) {
    // The value is from 0 to left + 1, and the smallest ones take a bit less.
    const width = highBit(left + 1) + 1
    const spare = (1 << width) - 2 - left
    const short = bitsAt(bytes, at, width - 1)
    const long = bitsAt(bytes, at, width)
    const share = (short < spare || long === short ? short : long - spare) - 1
    at += short < spare ? width - 1 : width
    shares.push(share)
    left -= Math.abs(share)
    for (let repeat = share === 0 ? 3 : 0; repeat === 3; at += 2) {
      repeat = bitsAt(bytes, at, 2)
      for (let i = 0; i < repeat; i++) shares.push(0)
    }
    check(shares.length <= 256)
  }
  return [fseTable(shares, log), bytes.subarray(Math.ceil(at / 8))]
}

/** Also gives the bytes that follow the table's description. */
export function readHuffmanTable(bytes: Uint8Array): [Table, rest: Uint8Array] {
  const direct = bytes[0] - 127
  const body = bytesAt(bytes, 1, direct > 0 ? Math.ceil(direct / 2) : bytes[0])
  const weights =
    direct > 0 ? Array.from({ length: direct }, (_, i) => (body[i >> 1] >> (i % 2 ? 0 : 4)) & 15) : codedWeights(body)
  const total = weights.reduce((sum, weight) => sum + Math.floor(2 ** (weight - 1)), 0)
  check(total > 0 && total < 2048)
  const table = emptyTable(highBit(total) + 1)
  // The last symbol's weight is whatever fills the table.
  weights.push(highBit(table.symbols.length - total) + 1)
  for (let weight = 1, at = 0; weight <= table.log; weight++) {
    for (const [symbol, own] of weights.entries()) {
      if (own !== weight) continue
      table.symbols.fill(symbol, at, at + (1 << (weight - 1)))
      table.widths.fill(table.log + 1 - weight, at, (at += 1 << (weight - 1)))
    }
  }
  return [table, bytes.subarray(1 + body.length)]
}

/** Two states take turns until the stream is overdrawn. */
function codedWeights(bytes: Uint8Array): number[] {
  const [table, rest] = readFseTable(bytes)
  const bits = new BackwardBits(rest)
  const states = [bits.read(table.log), bits.read(table.log)]
  const weights: number[] = []
  for (let turn = 0; ; turn ^= 1) {
    check(weights.push(table.symbols[states[turn]]) < 256)
    states[turn] = bits.nextState(table, states[turn])
    if (bits.left < 0) return [...weights, table.symbols[states[turn ^ 1]]]
  }
}

export function decodeHuffman(bytes: Uint8Array, { log, symbols, widths }: Table, into: Uint8Array): void {
  let { left } = new BackwardBits(bytes)
  for (let i = 0; i < into.length; i++) {
    const code = bitsAt(bytes, left - log, log)
    into[i] = symbols[code]
    left -= widths[code]
  }
  check(left === 0)
}
