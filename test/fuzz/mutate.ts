import type { Random } from '../support/random'

export type Mutation = (original: Buffer, random: Random) => Buffer

const COUNTS = [0, 1, 2, 127, 128, 255, 256, 0x7fff, 0xffff, 0x10000, 0xffffff, 0x4000000, 0x7fffffff, 0xffffffff]
const DOUBLES = [NaN, Infinity, -Infinity, 0, -0, 1e308, -1e308, 1e150, 5e-324, 1e-300, 1e15, 90, 180, -1]
const NUMBERS = [
  '0',
  '-0',
  '-1',
  '1',
  '26',
  '0.5',
  '1e308',
  '-1e308',
  '1e999',
  '1e150',
  '5e-324',
  '1e-300',
  '90',
  '181',
]
const WORDS = [...NUMBERS, 'NaN', 'Infinity', '4294967296', '9007199254740993', 'null', '__proto__', 'constructor', '']
const MARKS = [...'()[]{}<>"\'\\,;:=%&#*/. \t\r\n\0\ufeffé'.split(''), '->', '..', '&#0;', '<a>', '<![CDATA[']
const VALUES = [null, true, '', 'x', [], [[]], [null], {}, { type: 'Polygon' }, { toString: 1 }, ...NUMBERS.map(Number)]
/** Long enough that work which grows with the square of a length shows as a slow case. */
const STRETCHED_BYTES = 150_000

const spliced = (bytes: Buffer, start: number, end: number, piece: Uint8Array | string) =>
  Buffer.concat([bytes.subarray(0, start), Buffer.from(piece), bytes.subarray(end)])

/** Most of a page or a header is padding, so half of all edits go to the next byte that is not zero. */
function place(bytes: Buffer, random: Random) {
  const start = random.integer(0, Math.max(bytes.length - 1, 0))
  const busy = random.next() < 0.5 ? bytes.subarray(start).findIndex(Boolean) : 0
  return start + Math.max(busy, 0)
}

function overwritten(bytes: Buffer, at: number, piece: Buffer) {
  const copy = Buffer.from(bytes)
  piece.copy(copy, at)
  return copy
}

const changeByte: Mutation = (bytes, random) => {
  const at = place(bytes, random)
  const flipped = bytes[at] ^ (1 << random.integer(0, 7))
  return overwritten(bytes, at, Buffer.of(random.pick([flipped, bytes[at] + 1, bytes[at] - 1, random.integer(0, 255)])))
}

const lieAboutCount: Mutation = (bytes, random) => {
  const word = Buffer.from(Uint32Array.of(random.pick(COUNTS)).buffer).subarray(0, random.pick([1, 2, 4, 4]))
  if (random.next() < 0.5) word.reverse()
  return overwritten(bytes, Math.max(place(bytes, random) - random.integer(0, 3), 0), word)
}

/** The top byte of a double of ordinary size is 0x3f, 0x40 or 0x41, or the same with the sign. */
const replaceDouble: Mutation = (bytes, random) => {
  const tops = [...bytes.keys()].filter((at) => at >= 7 && Math.abs((bytes[at] & 127) - 0x40) <= 1)
  return overwritten(bytes, (random.pick(tops) ?? 7) - 7, Buffer.from(Float64Array.of(random.pick(DOUBLES)).buffer))
}

const cut: Mutation = (bytes, random) => {
  const start = place(bytes, random)
  return spliced(bytes, start, random.pick([bytes.length, start + random.integer(1, 8), place(bytes, random)]), '')
}

const stretch: Mutation = (bytes, random) => {
  const start = place(bytes, random)
  const piece = bytes.subarray(start, start + random.pick([1, 1, 2, random.integer(1, 40)]))
  const times = random.next() < 0.1 ? Math.floor(STRETCHED_BYTES / (piece.length || 1)) : random.pick([1, 2, 40, 300])
  return spliced(bytes, start, start, Buffer.concat(Array(times).fill(piece)))
}

const replacing =
  (pattern: RegExp, choose: (found: string[], random: Random) => string): Mutation =>
  (bytes, random) => {
    const matches = [...bytes.toString('latin1').matchAll(pattern)]
    if (matches.length === 0) return bytes
    const { index, 0: old } = random.pick(matches)
    const found = matches.map(([text]) => text)
    return spliced(bytes, index, index + old.length, choose(found, random))
  }

const replaceNumber = replacing(/-?\d+(\.\d+)?/g, (_, random) => random.pick(WORDS))
const replaceWord = replacing(/\w+/g, (found, random) => random.pick(random.pick([found, WORDS])))
const replaceMark = replacing(/\W/g, (_, random) => random.pick(MARKS))
const replaceLine = replacing(/.+/g, (found, random) => random.pick([...found, '']))

/** Keeps the syntax sound, so that what comes after `JSON.parse` is reached. */
function replaceValue(value: unknown, random: Random): unknown {
  const slots: [holder: Record<string, unknown>, key: string][] = []
  const root = { value: structuredClone(value) }
  for (const pending: unknown[] = [root]; pending.length > 0;) {
    const holder = pending.pop() as Record<string, unknown>
    if (typeof holder !== 'object' || holder === null) continue
    for (const key of Object.keys(holder)) slots.push([holder, key])
    pending.push(...Object.values(holder))
  }
  const [[holder, key], [other, otherKey]] = [random.pick(slots), random.pick(slots)]
  holder[key] = structuredClone(random.pick([random.pick(VALUES), random.pick(VALUES), other[otherKey], undefined]))
  return root.value ?? null
}

const fewOf =
  (...mutations: Mutation[]): Mutation =>
  (bytes, random) => {
    for (let edits = random.pick([1, 1, 1, 2, 3]); edits > 0; edits--) bytes = random.pick(mutations)(bytes, random)
    return bytes
  }

export const BINARY = fewOf(
  changeByte,
  changeByte,
  changeByte,
  lieAboutCount,
  lieAboutCount,
  replaceDouble,
  cut,
  stretch,
)

export const TEXT = fewOf(changeByte, replaceNumber, replaceNumber, replaceWord, replaceMark, replaceLine, cut, stretch)

export const JSON_TEXT: Mutation = (bytes, random) => {
  if (random.next() < 0.4) return TEXT(bytes, random)
  let value: unknown = JSON.parse(bytes.toString())
  for (let edits = random.pick([1, 1, 2]); edits > 0; edits--) value = replaceValue(value, random)
  return Buffer.from(JSON.stringify(value))
}
