// Classes 64 bytes of JSON at once. Each mask has a bit for each byte, the lowest for the first.
import { byteAt, COLON, COMMA, continuations, lanesOf, piece, QUOTE } from './piece'

const BACKSLASH = 0x5c
const OPEN_LIST = 0x5b
const CLOSE_LIST = 0x5d
export const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d
const LOWER_U = 0x75

export let openingQuotes: u64 = 0
export let closingQuotes: u64 = 0
/** The colons and braces. */
export let structure: u64 = 0
/** The commas and the openings of lists. */
export let items: u64 = 0
/** The comma after the first number in a list. */
export let positions: u64 = 0
/** Those of them whose list is the first in a list, or is a member's value itself. */
export let firstPositions: u64 = 0
/** The quote that opens a member's value. */
export let textValues: u64 = 0
/** The first byte of each character in a text; of an escape, the byte after the backslash. */
export let letters: u64 = 0
/** The `u` of each escape that has four digits more, which `letters` has too. */
export let longEscapes: u64 = 0

// What the bytes so far leave open: all ones inside a text, and otherwise 0 or 1.
let inText: u64 = 0
let inEscape: u64 = 0
const searches = memory.data(24, 8)

export function startMarks(): void {
  inText = inEscape = 0
  memory.fill(searches, 0, 24)
}

export function findMarks(at: i32): void {
  const a = v128.load(piece + at)
  const b = v128.load(piece + at, 16)
  const c = v128.load(piece + at, 32)
  const d = v128.load(piece + at, 48)
  let quotes = inline.always(maskOf(a, b, c, d, QUOTE))
  let backslashes = inline.always(maskOf(a, b, c, d, BACKSLASH))
  longEscapes = 0
  if (backslashes | inEscape) {
    const escaped = findEscaped(at, backslashes)
    quotes &= ~escaped
    backslashes &= ~escaped
  }
  const within = inline.always(runningParity(quotes)) ^ inText
  inText = <u64>((<i64>within) >> 63)
  openingQuotes = quotes & within
  closingQuotes = quotes & ~within
  const later = inline.always(joined(continuations(a), continuations(b), continuations(c), continuations(d)))
  letters = within & ~(quotes | backslashes | later)

  const lists = inline.always(maskOf(a, b, c, d, OPEN_LIST)) & ~within
  const listEnds = inline.always(maskOf(a, b, c, d, CLOSE_LIST)) & ~within
  const commas = inline.always(maskOf(a, b, c, d, COMMA)) & ~within
  const colons = inline.always(maskOf(a, b, c, d, COLON)) & ~within
  const braces = inline.always(joined(bracesIn(a), bracesIn(b), bracesIn(c), bracesIn(d))) & ~within
  structure = colons | braces
  items = commas | lists
  const marks = items | listEnds | braces | openingQuotes
  const afterList = inline.always(nextMarks(lists, marks, searches))
  const afterColon = inline.always(nextMarks(colons, marks, searches + 8))
  positions = afterList & commas
  firstPositions = inline.always(nextMarks((afterList | afterColon) & lists, marks, searches + 16)) & commas
  textValues = afterColon & openingQuotes
}

function findEscaped(at: i32, backslashes: u64): u64 {
  let escaped = inEscape
  inEscape = 0
  for (let rest = backslashes & ~escaped; rest; rest &= rest - 1) {
    const bit = rest & -rest
    escaped |= bit << 1
    rest &= ~(bit << 1)
    inEscape = bit >> 63
  }
  for (let rest = escaped; rest; rest &= rest - 1) {
    if (byteAt(at + <i32>ctz(rest)) == LOWER_U) longEscapes |= rest & -rest
  }
  return escaped
}

/** For each bit of `from`, the next bit of `marks`: a carry runs through the bytes between. `search` holds the last. */
function nextMarks(from: u64, marks: u64, search: usize): u64 {
  const sum = ((from << 1) | load<u64>(search)) + ~marks
  store<u64>(search, (from >> 63) | u64(sum < ~marks))
  return sum & marks
}

/** Each bit is the parity of those up to it. */
function runningParity(bits: u64): u64 {
  bits ^= bits << 1
  bits ^= bits << 2
  bits ^= bits << 4
  bits ^= bits << 8
  bits ^= bits << 16
  return bits ^ (bits << 32)
}

function bracesIn(bytes: v128): v128 {
  return v128.or(lanesOf(bytes, OPEN_OBJECT), lanesOf(bytes, CLOSE_OBJECT))
}

function maskOf(a: v128, b: v128, c: v128, d: v128, byte: i32): u64 {
  return inline.always(joined(lanesOf(a, byte), lanesOf(b, byte), lanesOf(c, byte), lanesOf(d, byte)))
}

function joined(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16))
  const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16))
  return (<u64>low) | ((<u64>high) << 32)
}
