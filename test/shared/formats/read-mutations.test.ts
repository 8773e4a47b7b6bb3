import { expect, test } from 'vitest'
import { crc32 } from '../../../shared/formats/crc32'
import { DataError } from '../../../shared/jobs/errors'
import { readFromBytes } from '../../support/files'
import { png, tiff, vectorSamples } from '../../support/import-samples'
import { seededRandom, type Random } from '../../support/random'

/** Set it higher for a long run. */
const RUNS = Number(process.env.QUADRILLE_FUZZ_RUNS ?? 300)
const PIXELS = [2, 2, 0, 1, 0, 2]

const samples = {
  ...(await vectorSamples()),
  'points.csv': Buffer.from('Title\nid;lon;lat\n"a";1,5;2°3\'N\nb;3;4\n'),
  'a.tif': tiff(PIXELS, { 42112: '<Item name="CLASS_1">"a"</Item>', 42113: '0', 277: [1], 278: [2], 317: [2] }),
  'lzw.tif': tiff(PIXELS, { 259: [5], 322: [2], 323: [2], 324: [8, 9], 325: [9, 9] }),
  'a.png': png(PIXELS, {}, { interlace: 'Adam7', zlib: { level: 0 } }),
}

function mutate(original: Uint8Array, random: Random) {
  const bytes = Buffer.from(original)
  const anywhere = () => random.integer(0, bytes.length - 1)
  for (let edits = random.integer(1, 3); edits > 0; edits--) {
    bytes[anywhere()] = random.pick([0, 255, random.integer(0, 20), random.integer(0, 255), bytes[anywhere()]])
  }
  const cut = anywhere()
  return random.pick([
    bytes,
    bytes,
    bytes,
    bytes.subarray(0, cut),
    Buffer.concat([bytes.subarray(0, cut), bytes.subarray(anywhere())]),
  ])
}

/** Otherwise no change would get past the checksums. */
function resealPng(bytes: Buffer) {
  for (
    let at = 8, end;
    at + 12 <= bytes.length && (end = at + 8 + bytes.readUInt32BE(at)) + 4 <= bytes.length;
    at = end + 4
  ) {
    bytes.writeUInt32BE(crc32(bytes.subarray(at + 4, end)), end)
  }
}

test.each(Object.entries(samples))(
  'a changed %s gives a result or a DataError',
  { timeout: 100 * RUNS },
  async (name, original) => {
    const random = seededRandom(1)
    for (let run = 0; run < RUNS; run++) {
      const bytes = mutate(original, random)
      if (name.endsWith('.png')) resealPng(bytes)
      const outcome = await readFromBytes(name, bytes).catch((error: unknown) => {
        if (!(error instanceof DataError)) throw error
        expect(error.message).toContain(name)
        return undefined
      })
      if (outcome?.kind !== 'vector') continue
      const { table, geometry } = outcome
      expect(geometry.coordinates.every(Number.isFinite)).toBe(true)
      table.fields.forEach((_, index) => expect(table.column(index)).toHaveLength(geometry.featureStarts.length - 1))
    }
  },
)
