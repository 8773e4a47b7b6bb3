import { expect, test } from 'vitest'
import { classColor, levelColor } from '../../../shared/drawing/palette'
import { PALETTE_NAMES } from '../../../shared/drawing/style'

test('the first 77 categories all differ', () => {
  expect(new Set(Array.from({ length: 77 }, (_, i) => classColor('categories', i + 1, 351))).size).toBe(77)
})

test('an ordered palette runs from end to end over the classes', () => {
  expect([1, 351].map((n) => classColor('viridis', n, 351))).toEqual(['#440154', '#fde725'])
})

test('a single class and a single level have colours', () => {
  for (const color of [...PALETTE_NAMES.map((name) => classColor(name, 1, 1)), levelColor(0, 0)]) {
    expect(color).toMatch(/^#[\da-f]{6}$/)
  }
})

test('every level has its own colour', () => {
  expect(new Set(Array.from({ length: 27 }, (_, level) => levelColor(level, 26))).size).toBe(27)
})
