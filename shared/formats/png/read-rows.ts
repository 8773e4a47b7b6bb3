import type { Job } from '../../jobs/job'
import { inBytes, LIMITS } from '../../jobs/limits'
import { bytesAt, joinBytes, plainBytes, viewOf } from '../bytes'
import { compression, MAX_EXPANSION } from '../compression'
import { crc32 } from '../crc32'
import { Damage, Excess } from '../damage'
import { unpackBits } from '../raster/samples'
import { unfilter } from './unfilter'

export interface Png {
  width: number
  height: number
  bits: number
  /** 0 grey, 2 colour, 3 palette, 4 grey with alpha, 6 colour with alpha. */
  colourType: number
  channels: number
  interlaced: boolean
  /** The tRNS chunk: an opacity for each palette entry, or the one grey or colour that is transparent. */
  transparency?: Uint8Array
  data: Uint8Array[]
}

type Samples = Uint8Array | Uint16Array

/** It is valid until the next one is asked for. */
export interface Row {
  samples(): Samples
  /** One of them, without the work of unpacking the rest. */
  sample(index: number): number
}

const CHANNELS = [1, 0, 3, 1, 2, 0, 4]
/** The first column and row of each Adam7 pass, then its steps. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
]
const PACKED_PIECE_BYTES = 1 << 18

export function readChunks(bytes: Uint8Array): Png {
  const view = viewOf(bytes)
  const chunks: { type: string; body: Uint8Array }[] = []
  for (let at = 8; chunks.at(-1)?.type !== 'IEND';) {
    const chunk = bytesAt(bytes, at + 4, 4 + view.getUint32(at))
    at += 8 + chunk.length
    if (crc32(chunk) !== view.getUint32(at - 4)) throw new Damage('a checksum is wrong')
    chunks.push({ type: String.fromCharCode(...chunk.subarray(0, 4)), body: chunk.subarray(4) })
  }
  const bodies = (wanted: string): Uint8Array[] => chunks.filter(({ type }) => type === wanted).map(({ body }) => body)
  const header = viewOf(chunks[0].body)
  const [width, height, bits, colourType] = [
    header.getUint32(0),
    header.getUint32(4),
    header.getUint8(8),
    header.getUint8(9),
  ]
  const channels = CHANNELS[colourType]
  if (chunks[0].type !== 'IHDR' || !channels || ![1, 2, 4, 8, 16].includes(bits))
    throw new Damage('its header is not valid')
  if ((width * height * channels * bits) / 8 > MAX_EXPANSION * bytes.length)
    throw new Damage(`it is too short to hold ${width} by ${height} pixels`)
  const interlaced = header.getUint8(12) === 1
  if (interlaced && width * height * channels * Math.ceil(bits / 8) > LIMITS.rasterBandBytes) {
    const limit = inBytes(LIMITS.rasterBandBytes)
    throw new Excess(`over ${limit} of interlaced pixels, the limit. Save it without interlacing, or as a GeoTIFF.`)
  }
  return {
    width,
    height,
    bits,
    colourType,
    channels,
    interlaced,
    transparency: bodies('tRNS')[0],
    data: bodies('IDAT'),
  }
}

/** Gives a function that walks the rows from the top. Only an interlaced picture is ever held whole. */
export async function rowsOf(png: Png, job: Job): Promise<() => AsyncGenerator<Row>> {
  const { width, height, channels } = png
  if (!png.interlaced) {
    return async function* () {
      const stream = new Inflated(png.data)
      try {
        yield* passRows(png, width, height, stream)
      } finally {
        await stream.close()
      }
    }
  }
  const whole = await joinPasses(png, job)
  return async function* () {
    for (let row = 0; row < height; row++) {
      const samples = whole.subarray(row * width * channels, (row + 1) * width * channels)
      yield { samples: () => samples, sample: (index) => samples[index] }
    }
  }
}

async function joinPasses(png: Png, job: Job): Promise<Samples> {
  const { width, height, channels } = png
  const whole = new (png.bits === 16 ? Uint16Array : Uint8Array)(width * height * channels)
  const stream = new Inflated(png.data)
  try {
    for (const [pass, [left, top, across, down]] of ADAM7.entries()) {
      let y = top
      const rows = passRows(png, Math.ceil((width - left) / across), Math.ceil((height - top) / down), stream)
      for await (const row of rows) {
        await job.checkpoint('Unpacking', (pass + y / height) / ADAM7.length)
        spread(row.samples(), whole.subarray((y * width + left) * channels), channels, across)
        y += down
      }
    }
  } finally {
    await stream.close()
  }
  return whole
}

/** Puts pixels `step` apart. */
function spread(samples: Samples, into: Samples, channels: number, step: number): void {
  if (step === 1) return into.set(samples)
  for (let channel = 0; channel < channels; channel++) {
    for (let from = channel, to = channel; from < samples.length; from += channels, to += step * channels) {
      into[to] = samples[from]
    }
  }
}

/** Leaves out zlib's two bytes in front. Small chunks are joined, since each piece may cost a trip to another thread. */
function* rawStream(chunks: Uint8Array[]): Generator<Uint8Array> {
  for (let first = 0, end = 0; first < chunks.length; first = end) {
    for (let length = 0; end < chunks.length && length < PACKED_PIECE_BYTES;) length += chunks[end++].length
    const piece = end === first + 1 ? chunks[first] : joinBytes(chunks.slice(first, end))
    yield piece.subarray(first === 0 ? 2 : 0)
  }
}

/** A stream that is inflated little further than it is read. */
class Inflated {
  private readonly pieces: AsyncIterator<Uint8Array>
  private rest: Uint8Array = new Uint8Array(0)

  constructor(chunks: Uint8Array[]) {
    this.pieces = compression.inflateInPieces(rawStream(chunks))
  }

  async fill(target: Uint8Array): Promise<void> {
    for (let at = 0; at < target.length;) {
      if (this.rest.length === 0) this.rest = await this.nextPiece()
      const taken = this.rest.subarray(0, target.length - at)
      target.set(taken, at)
      at += taken.length
      this.rest = this.rest.subarray(taken.length)
    }
  }

  async close(): Promise<void> {
    await this.pieces.return?.()
  }

  private async nextPiece(): Promise<Uint8Array> {
    const next = await this.pieces.next().catch(() => {
      throw new Damage('its pixels do not unpack')
    })
    if (next.done) throw new Damage('it has fewer pixels than it claims')
    return plainBytes(next.value)
  }
}

async function* passRows(
  { bits, channels }: Png,
  width: number,
  height: number,
  stream: Inflated,
): AsyncGenerator<Row> {
  if (width <= 0) return
  const length = Math.ceil((width * channels * bits) / 8)
  const unpacked = new (bits === 16 ? Uint16Array : Uint8Array)(bits === 8 ? 0 : width * channels)
  const filter = new Uint8Array(1)
  let [bytes, above] = [0, 1].map(() => new Uint8Array(4 * Math.ceil(length / 4)).subarray(0, length))
  const row: Row = {
    samples() {
      if (bits === 8) return bytes
      unpackBits(bytes, bits, unpacked)
      return unpacked
    },
    sample(index) {
      if (bits === 16) return (bytes[2 * index] << 8) | bytes[2 * index + 1]
      return (bytes[(index * bits) >>> 3] >> (8 - bits - ((index * bits) & 7))) & ((1 << bits) - 1)
    },
  }
  for (let y = 0; y < height; y++) {
    ;[bytes, above] = [above, bytes]
    await stream.fill(filter)
    await stream.fill(bytes)
    unfilter(filter[0], bytes, above, Math.ceil((channels * bits) / 8))
    yield row
  }
}
