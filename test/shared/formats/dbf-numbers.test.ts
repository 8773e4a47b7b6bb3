import { expect, it } from 'vitest'
import { plainNumber } from '../../../shared/formats/shapefile/dbf'
import { seededRandom } from '../../support/random'

/** Between two other cells, which must not be read into it. */
function read(cell: string) {
  const bytes = new TextEncoder().encode(` 1${cell}-1`)
  const field = { name: new Uint8Array(), code: 'N', offset: 2, width: cell.length, decimals: 0 }
  return plainNumber(
    { bytes, fields: [field], rowCount: 1, firstRow: 0, rowLength: bytes.length, languageByte: 0 },
    field,
    0,
  )
}

it('reads a decimal of up to 15 digits to the same double as Number', () => {
  const random = seededRandom(1)
  const digit = (limit: number) => Math.floor(random.between(0, limit))
  for (let i = 0; i < 5000; i++) {
    const digits = Array.from({ length: 1 + digit(15) }, () => String(digit(10)))
    if (i % 3) digits.splice(digit(digits.length + 1), 0, '.')
    const cell = `${i % 2 ? '-' : ''}${digits.join('')}`.padStart(18)
    expect(read(cell), cell).toBe(Number(cell))
  }
})

it.each(['', '    ', '-', '.', '****', '1e5', '1,5', '1.2.3', '1 2', '1-2', '9007199254740993'])(
  'leaves "%s" to the reader of text',
  (cell) => expect(read(cell)).toBeNaN(),
)
