import { expect, test } from 'vitest'
import { unpackZstd } from '../../../shared/formats/zstd/unpack'
import { ZSTD } from '../../fuzz/samples'

test('a frame from libzstd unpacks', () => {
  expect(Buffer.from(unpackZstd(ZSTD.frame, ZSTD.text.length)).toString()).toBe(ZSTD.text)
})
