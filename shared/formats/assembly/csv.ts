// Counts the rows of a CSV, and the brackets and commas in its column of WKT.
import { byteAt, COMMA, HISTORY, QUOTE, SPACE } from './piece'
import { addFeature, check, Limit } from './tally'

const FEED = 0x0a
const RETURN = 0x0d
const OPEN = 0x28
const CLOSE = 0x29
const FIRST_LETTER = 0x41
const LETTER_BITS = 5
const LETTER_MASK = (1 << LETTER_BITS) - 1
const LETTER_E = 5
const LETTER_M = 13
const LETTER_Z = 26

const MULTIPOINT = lettersOf('ultipoint')
const MULTIPOINT_MASK: u64 = (1 << (LETTER_BITS * 9)) - 1
/** As in CIRCULARSTRING and the types of CURVE, and in no other. */
const CURVED = lettersOf('cu')
const CURVED_MASK: u64 = (1 << (LETTER_BITS * 2)) - 1

/** 1 for each byte that matters, in other columns and then in that of WKT. */
const heeded = memory.data(2 * 256)

let separator = 0
let columns = 0
let wktColumn = 0
let linesToSkip = 0

let column = 0
let inQuotes = false
/** Where the latest closing quote is. */
let closedAt = -HISTORY
/** The row has quotes that the parser may see another way, or curves, whose vertices are not those written. */
let isInDoubt = false
let lastLetters: u64 = 0
let arePoints = false
/** In the list of vertices that is open; 0 if none is. */
let listed: i64 = 0
let parts: i64 = 0
let vertices: i64 = 0

function lettersOf(word: string): u64 {
  let bits: u64 = 0
  for (let i = 0; i < word.length; i++) bits = (bits << LETTER_BITS) | (word.charCodeAt(i) & LETTER_MASK)
  return bits
}

/** `wkt` is -1 for a table of points. */
export function startCsv(separatorByte: i32, columnCount: i32, wkt: i32, headerLines: i32): void {
  separator = separatorByte
  columns = columnCount
  wktColumn = wkt
  linesToSkip = headerLines
  inQuotes = false
  closedAt = -HISTORY
  startRow()
  for (let byte = 0; byte < 256; byte++) {
    const divides = byte == separator || byte == QUOTE || byte == FEED || byte == RETURN
    store<bool>(heeded + byte, divides)
    store<bool>(heeded + byte, divides || byte == OPEN || byte == CLOSE || byte == COMMA || byte >= FIRST_LETTER, 256)
  }
}

export function countCsv(end: i32): i32 {
  for (let at = 0; at < end; at++) {
    const table = heeded + (column == wktColumn ? 256 : 0)
    while (at < end && !load<bool>(table + byteAt(at))) at++
    if (at == end) break
    const byte = byteAt(at)
    if (byte == FEED || byte == RETURN) {
      if (byteAt(at - 1) != RETURN) endLine(at)
    } else if (linesToSkip > 0) continue
    else if (byte == QUOTE) takeQuote(at)
    else if (byte == separator && !inQuotes) column++
    else if (column == wktColumn) inline.always(takeWkt(byte))
  }
  closedAt = max(closedAt - end, -HISTORY)
  checkRowSize()
  return end
}

function takeQuote(at: i32): void {
  if (inQuotes) {
    inQuotes = false
    closedAt = at
    return
  }
  let before = at - 1
  while (before > -HISTORY && byteAt(before) == SPACE) before--
  const byte = byteAt(before)
  inQuotes = closedAt == at - 1 || byte == separator || byte == FEED || byte == RETURN
  if (!inQuotes && column <= wktColumn) isInDoubt = true
}

function takeWkt(byte: i32): void {
  if (byte == COMMA) {
    if (listed > 0) listed++
  } else if (byte == OPEN) listed = 1
  else if (byte == CLOSE) {
    vertices += listed
    parts += arePoints ? listed : min<i64>(listed, 1)
    listed = 0
  } else {
    const letter = byte & LETTER_MASK
    // An exponent, or the mark of a third or fourth dimension, names no type.
    if (letter == LETTER_E || letter == LETTER_Z || letter == LETTER_M) return
    lastLetters = (lastLetters << LETTER_BITS) | letter
    arePoints = (lastLetters & MULTIPOINT_MASK) == MULTIPOINT
    if ((lastLetters & CURVED_MASK) == CURVED) isInDoubt = true
  }
}

function endLine(at: i32): void {
  if (linesToSkip > 0) linesToSkip--
  else if (!inQuotes) {
    checkRowSize()
    // A row of one cell may be a comment, and one of too many has no shape.
    const hasShape = !isInDoubt && column < columns
    if ((column > 0 || columns == 1) && !isBlank(at)) addFeature(hasShape ? parts : 0, hasShape ? vertices : 0, 0)
    startRow()
  } else if (column == wktColumn) isInDoubt = true
}

function checkRowSize(): void {
  if (isInDoubt) return
  check(Limit.FEATURE_PARTS, parts + (arePoints ? listed : 0))
  // Two numbers and a mark.
  check(Limit.COORDINATE_ITEMS, 3 * (vertices + listed))
}

/** Also true of a row that is blank as far back as can be seen. */
function isBlank(end: i32): bool {
  for (let at = end - 1; at >= -HISTORY; at--) {
    const byte = byteAt(at)
    if (byte == FEED || byte == RETURN) break
    if (byte > SPACE && byte != separator && byte != QUOTE) return false
  }
  return true
}

function startRow(): void {
  column = 0
  isInDoubt = arePoints = false
  lastLetters = 0
  listed = parts = vertices = 0
}
