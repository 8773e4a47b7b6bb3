// Follows only the objects of GeoJSON and their keys. What lies between those is counted from masks.
import {
  closingQuotes,
  findMarks,
  firstPositions,
  items,
  letters,
  longEscapes,
  OPEN_OBJECT,
  openingQuotes,
  positions,
  startMarks,
  structure,
  textValues,
} from './json-marks'
import { addField, forgetFields, hashOf, named } from './names'
import { byteAt, COLON, HISTORY, piece } from './piece'
import { addFeature, check, isFirstFeature, Limit, SLOT_BYTES, TEXT_HEADER_BYTES } from './tally'

/** What an object is. One at the top is taken for a feature until it turns out to have features. */
const enum Role {
  OTHER,
  COLLECTION,
  FEATURE,
  GEOMETRY,
  PROPERTIES,
}

const FEATURES = named('features')
const GEOMETRY = named('geometry')
const GEOMETRIES = named('geometries')
const COORDINATES = named('coordinates')
const PROPERTIES = named('properties')

const BLOCK = 64
/** The parser refuses anything deeper. */
const LEVELS = 256
/** The `role` and `innerRole` of the objects around this one. */
const outer = memory.data(2 * LEVELS)

let depth = 0
let role = Role.OTHER
/** That of any object in the value of the latest key. */
let innerRole = Role.FEATURE
let inCoordinates = false
/** The quotes around the latest text before this block. */
let lastOpening = 0
let lastClosing = 0

let hasGeometry = false
let parts: i64 = 0
let vertices: i64 = 0
let attributes: i64 = 0
/** Both leave out the blocks in which a feature starts and ends. */
let featureItems: i64 = 0
let featureBytes: i64 = 0
let isNewFeature = false

export function startJson(): void {
  startMarks()
  depth = lastOpening = lastClosing = 0
  role = Role.OTHER
  innerRole = Role.FEATURE
  inCoordinates = false
}

/** Gives the number of bytes that it took. */
export function countJson(length: i32): i32 {
  const end = length & -BLOCK
  for (let at = 0; at < end; at += BLOCK) {
    inline.always(findMarks(at))
    isNewFeature = false
    let done: u64 = 0
    for (let rest = structure; ; rest &= rest - 1) {
      const before = (rest & -rest) - 1
      inline.always(countValues(before & ~done))
      if (rest == 0) break
      done = before
      const byte = byteAt(at + <i32>ctz(rest))
      if (byte == COLON) {
        const opening = lastOf(openingQuotes & before, at, lastOpening)
        inline.always(takeKey(opening + 1, lastOf(closingQuotes & before, at, lastClosing)))
      } else if (byte == OPEN_OBJECT) inline.always(openObject())
      else if (depth > 0) inline.always(closeObject())
    }
    lastOpening = lastOf(openingQuotes, at, lastOpening)
    lastClosing = lastOf(closingQuotes, at, lastClosing)
    if (isNewFeature || innerRole == Role.FEATURE) continue
    inline.always(check(Limit.OBJECT_ITEMS, (featureItems += popcnt(items))))
    inline.always(check(Limit.OBJECT_BYTES, (featureBytes += BLOCK)))
  }
  lastOpening -= end
  lastClosing -= end
  return end
}

function lastOf(mask: u64, at: i32, otherwise: i32): i32 {
  return select(at + BLOCK - 1 - <i32>clz(mask), otherwise, mask != 0)
}

function countValues(span: u64): void {
  if (inCoordinates) {
    vertices += popcnt(positions & span)
    parts += popcnt(firstPositions & span)
  } else if (role == Role.PROPERTIES) {
    attributes +=
      TEXT_HEADER_BYTES * popcnt(textValues & span) + popcnt(letters & span) - 4 * popcnt(longEscapes & span)
  }
}

function takeKey(start: i32, end: i32): void {
  inCoordinates = false
  innerRole = Role.OTHER
  if (role == Role.OTHER || end < start) return
  const key = start < -HISTORY ? 0 : inline.always(hashOf(piece + start, end - start))
  if (role == Role.PROPERTIES) {
    // The key's letters were counted with those of the value before it.
    attributes += SLOT_BYTES - (end - start)
    if (key != 0) inline.always(addField(key))
  } else if (key == FEATURES && depth == 1) {
    if (isFirstFeature()) forgetFields()
    role = Role.COLLECTION
    innerRole = Role.FEATURE
  } else if (role == Role.FEATURE && key == PROPERTIES) innerRole = Role.PROPERTIES
  else if (role == Role.FEATURE && key == GEOMETRY) {
    hasGeometry = true
    parts = vertices = 0
    innerRole = Role.GEOMETRY
  } else if (role == Role.GEOMETRY || (role == Role.FEATURE && !hasGeometry)) {
    inCoordinates = key == COORDINATES
    if (key == GEOMETRIES) innerRole = Role.GEOMETRY
  }
}

function openObject(): void {
  store<u16>(outer + 2 * (depth++ & (LEVELS - 1)), role | (innerRole << 8))
  role = innerRole
  innerRole = Role.OTHER
  inCoordinates = false
  if (role != Role.FEATURE) return
  hasGeometry = false
  parts = vertices = attributes = 0
  restartSize()
}

function closeObject(): void {
  if (role == Role.FEATURE) {
    inline.always(addFeature(parts, vertices, attributes))
    restartSize()
  }
  const roles = <i32>load<u16>(outer + 2 * (--depth & (LEVELS - 1)))
  role = roles & 0xff
  innerRole = roles >> 8
  inCoordinates = false
}

function restartSize(): void {
  featureItems = featureBytes = 0
  isNewFeature = true
}
