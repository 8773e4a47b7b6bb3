import { expect, test } from 'vitest'
import { explainingDamage } from '../../../shared/formats/damage'
import { unpackZstd } from '../../../shared/formats/zstd/unpack'
import { DataError } from '../../../shared/jobs/errors'
import { seededRandom } from '../../support/random'

const TEXT = Array.from({ length: 150 }, (_, i) => `${(i * i) % 97} `).join('')
/** `TEXT` as libzstd packs it at level 19. */
const FRAME = Buffer.from(
  'KLUv/WCrAF0EAKbQHgmw64SSoj2PeUQbABsAGwA3ee+hJYZ6ZrqlxyxLXZzyHDb78c4kN755DAH11WTP3S2W2Xh77Yhpjn62yKTN' +
    'Lpm6DTTv4RFxD+cNtE29ZLNJi3x2dJojrt1uXGaL+9xkU1PH/G5Mcufj7GHPlItLLccsne6ZoZZ46N7kAQMAAMrFIpHZgkLBSQE=',
  'base64',
)

test('a frame from libzstd unpacks', () => {
  expect(Buffer.from(unpackZstd(FRAME, TEXT.length)).toString()).toBe(TEXT)
})

test('a changed frame gives bytes within the limit or a DataError', async () => {
  const random = seededRandom(1)
  for (let run = 0; run < 1000; run++) {
    const frame = Buffer.from(FRAME)
    frame[random.integer(0, frame.length - 1)] = random.integer(0, 255)
    await explainingDamage('a.tif', async () => unpackZstd(frame, TEXT.length)).then(
      (bytes) => expect(bytes.length).toBeLessThanOrEqual(TEXT.length),
      (error: unknown) => expect(error).toBeInstanceOf(DataError),
    )
  }
})
