import { expect, test } from 'vitest'
import { formatBytes, formatMetres, formatRoughly } from '../../../renderer/text/numbers'

test('a figure takes the unit that it reaches once rounded', () => {
  expect([0.0004, 0.566, 72.503, 999.7].map(formatMetres)).toEqual(['0.4 mm', '56.6 cm', '72.5 m', '1 km'])
  expect([0, 999_000, 1_540_000].map(formatBytes)).toEqual(['0 B', '1 MB', '1.5 MB'])
  expect([281_234, 4_567_890].map(formatRoughly)).toEqual(['280,000', '4.6 million'])
})
