import { deflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { compression } from '../../../shared/formats/compression'
import { seededRandom } from '../../support/random'

const random = seededRandom(1)
const plain = Buffer.from(Array.from({ length: 400_000 }, () => random.integer(0, 15)))
const packed = deflateRawSync(plain)
const cut = packed.subarray(0, packed.length >> 1)

async function joined(...parts: Uint8Array[]) {
  const pieces = []
  for await (const piece of compression.inflateInPieces(parts)) pieces.push(piece)
  return Buffer.concat(pieces)
}

test('a stream from zlib inflates whole, and in pieces however it is split', async () => {
  expect(plain.equals(await compression.inflate(packed, plain.length))).toBe(true)
  expect(plain.equals(await joined(packed.subarray(0, 1), packed.subarray(1, 9999), packed.subarray(9999)))).toBe(true)
})

test('a stream that holds more than it may is refused', async () => {
  await expect(compression.inflate(packed, plain.length - 1)).rejects.toThrow('more than 399999 bytes')
})

test('a stream that is cut short is refused whole, and gives its start in pieces', async () => {
  await expect(compression.inflate(cut, plain.length)).rejects.toThrow('unexpected EOF')
  const start = await joined(cut)
  expect(start.length).toBeGreaterThan(0.49 * plain.length)
  expect(start.equals(plain.subarray(0, start.length))).toBe(true)
})
