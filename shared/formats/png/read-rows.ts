import { Unzlib } from 'fflate'
import { inBytes, LIMITS } from '../../jobs/limits'
import { bytesAt, joinBytes, viewOf } from '../bytes'
import { crc32 } from '../crc32'
import { Damage, Excess } from '../damage'
import { unpackBits } from '../raster/samples'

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

export type Samples = Uint8Array | Uint16Array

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
/** DEFLATE expands no more than this. */
const MAX_EXPANSION = 1032
const INFLATE_STEP = 1 << 12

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

/** Each row's samples, from the top; valid until the next. Only an interlaced picture is ever held whole. */
export function* readRows(png: Png): Generator<Samples> {
  const { width, height, channels } = png
  const take = inflater(png.data)
  if (!png.interlaced) return yield* passRows(png, width, height, take)
  const whole = new (png.bits === 16 ? Uint16Array : Uint8Array)(width * height * channels)
  for (const [left, top, across, down] of ADAM7) {
    let row = top
    for (const samples of passRows(png, Math.ceil((width - left) / across), Math.ceil((height - top) / down), take)) {
      for (let from = 0, to = (row * width + left) * channels; from < samples.length; to += across * channels) {
        for (let channel = 0; channel < channels; channel++) whole[to + channel] = samples[from++]
      }
      row += down
    }
  }
  for (let row = 0; row < height; row++) yield whole.subarray(row * width * channels, (row + 1) * width * channels)
}

/** Gives the next `length` bytes of the stream, inflating little more than that. */
function inflater(data: Uint8Array[]): (length: number) => Uint8Array {
  const packed = joinBytes(data)
  let pieces: Uint8Array[] = []
  let held = 0
  let at = 0
  const stream = new Unzlib((piece) => {
    pieces.push(piece)
    held += piece.length
  })
  return (length) => {
    while (held < length) {
      if (at >= packed.length) throw new Damage('it has fewer pixels than it claims')
      try {
        stream.push(packed.subarray(at, (at += INFLATE_STEP)), at >= packed.length)
      } catch {
        throw new Damage('its pixels do not unpack')
      }
    }
    const all = pieces.length === 1 ? pieces[0] : joinBytes(pieces)
    pieces = [all.subarray(length)]
    held -= length
    return all.slice(0, length)
  }
}

function* passRows(
  { bits, channels }: Png,
  width: number,
  height: number,
  take: (length: number) => Uint8Array,
): Generator<Samples> {
  if (width <= 0) return
  const length = Math.ceil((width * channels * bits) / 8)
  const samples = new (bits === 16 ? Uint16Array : Uint8Array)(width * channels)
  let above: Uint8Array = new Uint8Array(length)
  for (let row = 0; row < height; row++) {
    const line = take(1 + length)
    const bytes = line.subarray(1)
    unfilter(line[0], bytes, above, Math.ceil((channels * bits) / 8))
    if (bits !== 8) unpackBits(bytes, bits, samples)
    yield bits === 8 ? bytes : samples
    above = bytes
  }
}

/** `back` is how many bytes lie between a byte and the same byte of the pixel to its left. */
function unfilter(filter: number, bytes: Uint8Array, above: Uint8Array, back: number): void {
  if (filter === 0) return
  if (filter > 4) throw new Damage(`a row has the unknown filter ${filter}`)
  for (let i = 0; i < bytes.length; i++) {
    const left = i < back ? 0 : bytes[i - back]
    const up = above[i]
    if (filter < 4) {
      bytes[i] += filter === 1 ? left : filter === 2 ? up : (left + up) >> 1
      continue
    }
    const corner = i < back ? 0 : above[i - back]
    const fromLeft = Math.abs(up - corner)
    const fromUp = Math.abs(left - corner)
    const fromCorner = Math.abs(left + up - 2 * corner)
    bytes[i] += fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner
  }
}
