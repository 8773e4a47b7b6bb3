// Goes from tag to tag, and counts the words and letters of the elements that ../kml/read-placemarks.ts keeps.
import { addField, hashOf, named } from './names'
import { byteAt, COLON, COMMA, continuations, lanesOf, piece, SPACE } from './piece'
import { addFeature, check, Limit, SLOT_BYTES, TEXT_HEADER_BYTES } from './tally'

const OPEN = 0x3c
const CLOSE = 0x3e
const SLASH = 0x2f
const BANG = 0x21
const QUESTION = 0x3f
const DASH = 0x2d
const BRACKET = 0x5d
const AMPERSAND = 0x26
/** The most bytes by which an entity is longer than its letters, as `&#x1F600;` is. */
const ENTITY_EXCESS = 7

const PLACEMARK = named('Placemark')
const COORDINATES = named('coordinates')
const TRACK = named('Track')
const COORD = named('coord')
const NAME = named('name')
const DESCRIPTION = named('description')
const DATA = named('Data')
const SIMPLE_DATA = named('SimpleData')
const VALUE = named('value')
const COMMENT_START = named('<!--')
const CDATA_START = named('<![CDATA[')
const NAME_ATTRIBUTE = named(' name=')

const enum Content {
  OTHER,
  COORDINATES,
  VALUE,
}

/** The byte that comes twice before the end of the comment or CDATA that is open, or 0. */
let closer = 0
/** The elements that are open, from a placemark inwards. */
let depth = 0
let content = Content.OTHER
let dataName: u64 = 0
/** In the content so far. Its `marks` are commas in coordinates, and ampersands in a value. */
let words: i64 = 0
let letters: i64 = 0
let marks: i64 = 0

let parts: i64 = 0
let vertices: i64 = 0
let attributes: i64 = 0
let trackVertices: i64 = 0

export function startKml(): void {
  closer = depth = 0
  content = Content.OTHER
}

/** Gives the number of bytes that it took, which leaves out a tag that is cut short. */
export function countKml(end: i32): i32 {
  for (let at = 0; at < end;) {
    const stop = closer == 0 ? OPEN : CLOSE
    const isCounted = content != Content.OTHER && closer != DASH
    const next = isCounted ? countUpTo(stop, at, end) : inline.always(find(stop, at, end))
    if (next == end) break
    if (closer != 0) {
      if (byteAt(next - 1) == closer && byteAt(next - 2) == closer) endSection()
      at = next + 1
    } else if (byteAt(next + 1) == BANG && end - next < '<![CDATA['.length) return next
    else if (byteAt(next + 1) == BANG && startSection(next)) at = next + (closer == DASH ? '<!--' : '<![CDATA[').length
    else {
      at = inline.always(find(CLOSE, next, end)) + 1
      if (at > end) return next
      takeTag(next + 1, at - 1)
    }
  }
  return end
}

function find(byte: i32, at: i32, end: i32): i32 {
  for (; at < end; at += 16) {
    const found = i8x16.bitmask(lanesOf(v128.load(piece + at), byte))
    if (found) return min(at + ctz(found), end)
  }
  return end
}

/** As `find`, counting the content on the way. */
function countUpTo(byte: i32, at: i32, end: i32): i32 {
  const mark = content == Content.COORDINATES ? COMMA : AMPERSAND
  const divider = content == Content.COORDINATES ? COMMA : SPACE
  for (let length = 16; length == 16 && at < end; at += length) {
    const bytes = v128.load(piece + at)
    const before = v128.load(piece + at - 1)
    length = min(ctz(i8x16.bitmask(lanesOf(bytes, byte)) | 0x10000), end - at)
    const span = (1 << length) - 1
    const solid = ~i8x16.bitmask(gapsIn(bytes, divider)) & span
    words += popcnt(solid & i8x16.bitmask(v128.or(gapsIn(before, divider), lanesOf(before, CLOSE))))
    letters += popcnt(solid & ~i8x16.bitmask(continuations(bytes)))
    marks += popcnt(span & i8x16.bitmask(lanesOf(bytes, mark)))
  }
  if (content == Content.COORDINATES) check(Limit.COORDINATE_ITEMS, words + marks)
  return at
}

function gapsIn(bytes: v128, divider: i32): v128 {
  return v128.or(i8x16.le_u(bytes, i8x16.splat(<i8>SPACE)), lanesOf(bytes, divider))
}

function startSection(at: i32): bool {
  if (hashOf(piece + at, '<!--'.length) == COMMENT_START) closer = DASH
  else if (hashOf(piece + at, '<![CDATA['.length) == CDATA_START) closer = BRACKET
  // The content after a section may go on with the word before it.
  if (closer != 0) words--
  return closer != 0
}

function endSection(): void {
  if (closer == BRACKET) {
    letters -= 2
    words--
  }
  closer = 0
}

/** From after its "<" to its ">". */
function takeTag(start: i32, end: i32): void {
  const first = byteAt(start)
  if (first == BANG || first == QUESTION) return
  if (content != Content.OTHER) endContent()
  let nameStart = start + i32(first == SLASH)
  let at = nameStart
  for (let byte = byteAt(at); at < end && byte > SPACE && byte != SLASH; byte = byteAt(++at)) {
    if (byte == COLON) nameStart = at + 1
  }
  const name = inline.always(hashOf(piece + nameStart, at - nameStart))
  if (first != SLASH) openElement(name, at, end)
  if (first == SLASH || byteAt(end - 1) == SLASH) closeElement(name)
}

function openElement(name: u64, attributesStart: i32, end: i32): void {
  if (depth == 0) {
    if (name != PLACEMARK) return
    parts = vertices = attributes = trackVertices = 0
  }
  depth++
  words = letters = marks = 0
  if (name == COORDINATES) content = Content.COORDINATES
  else if (name == COORD) trackVertices++
  else if (name == DATA || name == SIMPLE_DATA) dataName = nameIn(attributesStart, end)
  else if (depth == 2 && (name == NAME || name == DESCRIPTION)) startValue(name)
  if (dataName != 0 && (name == VALUE || name == SIMPLE_DATA)) startValue(dataName)
}

/** 0 for a tag without one. */
function nameIn(at: i32, end: i32): u64 {
  for (; at < end; at++) {
    if (hashOf(piece + at, ' name='.length) != NAME_ATTRIBUTE) continue
    const start = at + ' name="'.length
    return start < end ? hashOf(piece + start, find(byteAt(start - 1), start, end) - start) : 0
  }
  return 0
}

function startValue(field: u64): void {
  addField(field)
  content = Content.VALUE
  dataName = 0
}

function closeElement(name: u64): void {
  if (depth == 0) return
  if (content != Content.OTHER) endContent()
  depth--
  if (name == TRACK) {
    addPart(trackVertices)
    trackVertices = 0
  } else if (name == PLACEMARK) {
    addFeature(parts, vertices, attributes)
    depth = 0
  }
}

function endContent(): void {
  // Each comma joins two words into a tuple, and each word of a value but the first has a space before it.
  if (content == Content.COORDINATES) addPart(words - marks)
  else if (letters <= 0) attributes += SLOT_BYTES
  else attributes += SLOT_BYTES + TEXT_HEADER_BYTES + max<i64>(letters + words - 1 - ENTITY_EXCESS * marks, 1)
  content = Content.OTHER
}

function addPart(count: i64): void {
  if (count <= 0) return
  vertices += count
  parts++
}
