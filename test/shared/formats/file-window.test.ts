import { expect, test } from 'vitest'
import { FileWindow } from '../../../shared/formats/file-window'
import { seededRandom } from '../../support/random'

const random = seededRandom(3)
const bytes = Buffer.alloc(9e6, Array.from({ length: 1009 }, () => random.pick(['a', 'ö', '東', '7'])).join(''))

function windowOn(content: Buffer, claimed = content.length) {
  const reads: number[] = []
  const window = new FileWindow(claimed, (position, target) => {
    reads.push(target.length)
    return content.copy(target, 0, Math.min(position, content.length))
  })
  return { window, reads }
}

test('gives what the file has, near and far, forwards and back', () => {
  const { window } = windowOn(bytes)
  for (let step = 0, at = 0; step < 3000; step++) {
    const reach = random.pick([10, 20_000, 9e6])
    at = Math.min(Math.abs(at + random.integer(-reach, reach)), bytes.length - 8)
    expect(window.getFloat64(at, true)).toBe(bytes.readDoubleLE(at))
    expect(window.getInt32(at + 3)).toBe(bytes.readInt32BE(at + 3))
    const length = Math.min(step % 500 ? 40 : 5e6, bytes.length - at)
    expect(bytes.subarray(at, at + length).equals(window.bytesAt(at, length))).toBe(true)
  }
})

test('counts the letters of a text of any length', () => {
  const { window } = windowOn(bytes)
  const text = bytes.toString()
  for (const letters of [0, 1, 2, 3, 5, 1000, 3e6]) {
    expect(window.lettersIn(0, Buffer.byteLength(text.slice(0, letters)))).toBe(letters)
  }
})

test('holds little of a file that is read in order, and all of one that is read at random for long', () => {
  const { window, reads } = windowOn(bytes)
  for (let at = 0; at < bytes.length; at += 1000) window.getUint8(at)
  expect(Math.max(...reads)).toBeLessThan(300_000)
  expect(reads.length).toBeLessThan(50)
  for (let step = 0; step < 50_000; step++) window.getUint8(random.integer(0, bytes.length - 1))
  expect(reads.indexOf(bytes.length)).toBe(reads.length - 1)
})

test('refuses to read past the end, also of a file that has shrunk', () => {
  const { window } = windowOn(bytes)
  for (const at of [-1, NaN, bytes.length - 3]) expect(() => window.getUint32(at)).toThrow('Past the end')
  expect(() => windowOn(bytes, 2e7).window.getUint8(1e7)).toThrow('Past the end')
})
