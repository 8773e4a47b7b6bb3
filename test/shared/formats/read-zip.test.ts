import { expect, test } from 'vitest'
import { crc32 } from '../../../shared/formats/crc32'
import { openArchive } from '../../../shared/formats/zip/archive'

const CONTENT = Buffer.from('content')

/** Little-endian fields, each as its width and value. */
const fields = (...pairs: [number, number][]) =>
  Buffer.concat(pairs.map(([width, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, width)))

/** One stored entry. With `zip64`, every size and offset is only in the Zip64 records. */
function archive(name: Buffer, { zip64 = false, extra = Buffer.alloc(0) } = {}) {
  const small = (value: number): [number, number] => [4, zip64 ? 0xffffffff : value]
  const size = CONTENT.length
  const common = fields([2, 45], [4, 0], [4, 0], [4, crc32(CONTENT)], small(size), small(size), [2, name.length])
  const local = Buffer.concat([fields([4, 0x04034b50]), common, fields([2, 0]), name, CONTENT])
  if (zip64) extra = fields([2, 1], [2, 24], [8, size], [8, size], [8, 0])
  const central = Buffer.concat([
    fields([4, 0x02014b50], [2, 45]),
    common,
    fields([2, extra.length], [6, 0], [4, 0], small(0)),
    name,
    extra,
  ])
  const large = fields(
    [4, 0x06064b50],
    [8, 44],
    [2, 45],
    [2, 45],
    [8, 0],
    [8, 1],
    [8, 1],
    [8, central.length],
    [8, local.length],
  )
  const locator = fields([4, 0x07064b50], [4, 0], [8, local.length + central.length], [4, 1])
  const end = fields([4, 0x06054b50], [4, 0], [2, 1], [2, 1], small(central.length), small(local.length), [2, 0])
  return Buffer.concat([local, central, ...(zip64 ? [large, locator] : []), end])
}

const dosName = Buffer.from('4b946c6e', 'hex')
const unicodePath = Buffer.concat([fields([2, 0x7075], [2, 5 + 6], [1, 1], [4, crc32(dosName)]), Buffer.from('東京')])

test.each([
  ['Zip64', 'a', archive(Buffer.from('a'), { zip64: true })],
  ['code page 437', 'Köln', archive(dosName)],
  ['unflagged UTF-8', 'Köln', archive(Buffer.from('Köln'))],
  ['a Unicode path field', '東京', archive(dosName, { extra: unicodePath })],
])('an archive with %s gives %s', async (_kind, name, bytes) => {
  const [entry] = await openArchive({ name: 'a.zip', read: async () => bytes })
  expect([entry.name, Buffer.from(await entry.read())]).toEqual([`a.zip/${name}`, CONTENT])
})
