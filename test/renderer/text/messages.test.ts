import { expect, test } from 'vitest'
import { withLabels } from '../../../renderer/text/messages'

test.each([
  ['If it looks wrong, set --encoding.', 'If it looks wrong, set “Encoding”.'],
  ['Use --x-column and --y-column, or --wkt-column. Done.', 'Use “X column” and “Y column”, or “WKT column”. Done.'],
  [
    'Give either a depth (--depth) or a cell size (--cell-size), not both.',
    'Give either a depth or a cell size, not both.',
  ],
  ['Leave out --depth.', 'Leave out “Depth”.'],
])('a flag becomes its label: %s', (message, shown) => expect(withLabels(message)).toBe(shown))

test.each([
  'No cell went to "a --depth b".',
  'a--depth.csv and --depth.csv are empty.',
  'There is no --such-flag (--nor-this).',
  'Give the layer a CRS with convert --crs.',
])('other text stays as it is: %s', (message) => expect(withLabels(message)).toBe(message))
