import { ITEMS_AT_ONCE } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import { LIMITS } from '../../jobs/limits'
import { mayPassLimits, SLOT_BYTES, Tally, TEXT_HEADER_BYTES } from '../features/tally'

/** As in `[[0,0]],`, which is a part and counts as two vertices, and in `"":"",`. */
const DENSITY = { vertex: 4, part: 8, attributeByte: 6 / (SLOT_BYTES + TEXT_HEADER_BYTES) }

const [QUOTE, BACKSLASH, COMMA, COLON, SPACE] = [0x22, 0x5c, 0x2c, 0x3a, 0x20]
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d]
const [LOWER_F, LOWER_N, LOWER_U, LOWER_CASE] = [0x66, 0x6e, 0x75, 0x20]

/** Refuses UTF-8 GeoJSON that is past a limit, by counting its brackets and letters. Faults are left to the parser. */
export async function countAhead(bytes: Uint8Array, job: Job): Promise<void> {
  if (!mayPassLimits(bytes.length, DENSITY)) return
  const counter = new JsonCounter(bytes)
  while (counter.at < bytes.length) {
    await job.checkpoint('Counting', counter.at / bytes.length)
    counter.countUpTo(Math.min(counter.at + ITEMS_AT_ONCE, bytes.length))
  }
}

/** Each method for a kind of value starts on the value's first byte and ends after its last. */
class JsonCounter {
  at = 0
  private readonly tally = new Tally()
  private keyStart = 0
  private keyEnd = 0
  private inFeatures = false

  constructor(private readonly bytes: Uint8Array) {}

  /** Goes from one feature to the next, whether they are in a sequence, a list or a collection. */
  countUpTo(stop: number): void {
    while (this.at < stop) {
      const byte = this.bytes[this.at++]
      if (byte === OPEN_OBJECT) this.feature()
      else if (byte === CLOSE_LIST && this.inFeatures) {
        this.inFeatures = false
        while (this.nextKey()) this.skip()
      }
    }
  }

  /** Starts inside the object, and stops inside the list of features if it turns out to be a collection. */
  private feature(): void {
    const { bytes, tally } = this
    let attributes = 0
    let isGeometry = false
    while (this.nextKey()) {
      const first = bytes[this.at]
      if (first === OPEN_OBJECT && this.keyIs('geometry')) this.geometry(0)
      else if (first === OPEN_OBJECT && this.keyIs('properties')) attributes += this.properties()
      else if (first === OPEN_LIST && !this.inFeatures && this.keyIs('features')) {
        this.inFeatures = true
        return
      } else if (isGeometry) this.geometryMember(0)
      else {
        if (this.keyIs('type')) isGeometry = (bytes[this.at + 1] | LOWER_CASE) !== LOWER_F
        else if (first !== LOWER_N && this.keyIs('id')) attributes += SLOT_BYTES
        this.skip()
      }
    }
    tally.addAttributes(attributes)
    tally.endFeature()
  }

  private geometry(nesting: number): void {
    for (this.at++; this.nextKey();) this.geometryMember(nesting)
  }

  private geometryMember(nesting: number): void {
    const isList = this.bytes[this.at] === OPEN_LIST
    if (isList && this.keyIs('coordinates')) this.coordinates()
    else if (isList && nesting < LIMITS.markupNesting && this.keyIs('geometries')) {
      for (this.at++; this.nextItem();) {
        if (this.bytes[this.at] === OPEN_OBJECT) this.geometry(nesting + 1)
        else this.skip()
      }
    } else this.skip()
  }

  /** A list that holds a number is a position, and a list of positions is a part. */
  private coordinates(): void {
    const { bytes, tally } = this
    let { at } = this
    let depth = 0
    let positions = 0
    while (at < bytes.length) {
      const byte = bytes[at++]
      if (byte === OPEN_LIST) depth++
      else if (byte === CLOSE_LIST) {
        if (--depth === 0) break
        tally.addPart(positions)
        positions = 0
      } else if (byte > COMMA && byte !== LOWER_N) {
        while (bytes[at] < CLOSE_LIST) at++
        // Only a letter, such as that of an exponent, stops the quick loop short.
        while (at < bytes.length && bytes[at++] !== CLOSE_LIST);
        positions++
        if (--depth === 0) break
      } else if (byte === LOWER_N) at += 'ull'.length
    }
    tally.addPart(positions)
    this.at = at
  }

  /** The heap that their values take. */
  private properties(): number {
    let size = 0
    for (this.at++; this.nextKey(); size += SLOT_BYTES) {
      if (this.bytes[this.at] === QUOTE) size += TEXT_HEADER_BYTES + this.text()
      else this.skip()
    }
    return size
  }

  /** Gives its number of letters. */
  private text(): number {
    const { bytes } = this
    let at = this.at + 1
    let letters = 0
    for (; at < bytes.length && bytes[at] !== QUOTE; at++) {
      if ((bytes[at] & 0xc0) !== 0x80) letters++
      if (bytes[at] === BACKSLASH) at += bytes[at + 1] === LOWER_U ? 5 : 1
    }
    this.at = at + 1
    return letters
  }

  private skip(): void {
    const { bytes } = this
    for (let depth = 0; this.at < bytes.length;) {
      const byte = bytes[this.at]
      if (byte === QUOTE) {
        this.text()
        continue
      }
      const closes = byte === CLOSE_LIST || byte === CLOSE_OBJECT
      if (depth === 0 && (closes || byte === COMMA)) return
      if (closes) depth--
      else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++
      this.at++
    }
  }

  /** Goes to the next item of a list or an object. If there is none, it goes past the closing bracket. */
  private nextItem(): boolean {
    const { bytes } = this
    while (bytes[this.at] <= SPACE || bytes[this.at] === COMMA) this.at++
    if (this.at < bytes.length && bytes[this.at] !== CLOSE_LIST && bytes[this.at] !== CLOSE_OBJECT) return true
    this.at++
    return false
  }

  /** Goes to the value of an object's next member. */
  private nextKey(): boolean {
    if (!this.nextItem()) return false
    this.keyStart = this.at + 1
    this.text()
    this.keyEnd = this.at - 1
    while (this.bytes[this.at] <= SPACE || this.bytes[this.at] === COLON) this.at++
    return true
  }

  private keyIs(name: string): boolean {
    if (this.keyEnd - this.keyStart !== name.length) return false
    for (let i = 0; i < name.length; i++) if (this.bytes[this.keyStart + i] !== name.charCodeAt(i)) return false
    return true
  }
}
