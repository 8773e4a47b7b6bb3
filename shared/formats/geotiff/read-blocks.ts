import { DataError } from '../../jobs/errors'
import { inBytes, LIMITS } from '../../jobs/limits'
import { bytesAt } from '../bytes'
import { Damage } from '../damage'
import { notCategorical, type RasterSize } from '../raster/pixel-tree'
import { mergeChannels, unpackBits, type Channels } from '../raster/samples'
import { codecFor } from './read-codecs'
import type { Directory } from './read-directory'

/** An image as a lattice of tiles. A strip is a tile as wide as the image. */
export interface Blocks extends RasterSize {
  blockWidth: number
  blockHeight: number
  across: number
  colour: boolean
  /** Whether samples are 32-bit floats, which a no-data value must be rounded to. */
  single: boolean
  /** A number for each pixel, row by row; null for a block that a sparse file leaves out. */
  read(index: number): Promise<ArrayLike<number> | null>
}

type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array

const ARRAYS: Partial<Record<string, new (buffer: ArrayBufferLike, offset: number, length: number) => Samples>> = {
  '1:8': Uint8Array,
  '2:8': Int8Array,
  '1:16': Uint16Array,
  '2:16': Int16Array,
  '1:32': Uint32Array,
  '2:32': Int32Array,
  '3:32': Float32Array,
  '3:64': Float64Array,
}
const RGB = 2

export function blocksOf(image: Directory, fileName: string): Blocks {
  const [width, height] = [image.integer('width', 0), image.integer('height', 0)]
  const tiled = image.integer('tileWidth', 0) > 0
  const blockWidth = tiled ? image.integer('tileWidth', 0) : width
  const blockHeight = tiled ? image.integer('tileHeight', 0) : Math.min(image.integer('rowsPerStrip', height), height)
  const [bits, format] = [image.integer('bits', 1), image.integer('sampleFormat', 1)]
  const channels = channelsOf(image, bits, fileName)
  const codec = codecFor(image.integer('compression', 1), fileName)
  const ArrayType = ARRAYS[`${format}:${bits}`]
  if (!ArrayType && !(format === 1 && bits >= 1 && bits <= 24) && !(format < 3 && bits === 64)) {
    throw new DataError(`${fileName} has ${bits}-bit pixels of a kind that Quadrille does not read. Save it as Int32.`)
  }

  const planes = image.integer('planar', 1) === 2 ? channels.count : 1
  const rowSamples = (blockWidth * channels.count) / planes
  const rowBytes = Math.ceil((rowSamples * bits) / 8)
  const across = Math.ceil(width / blockWidth)
  const count = across * Math.ceil(height / blockHeight)
  const offsets = image.numbers(tiled ? 'tileOffsets' : 'stripOffsets')
  const lengths = image.numbers(tiled ? 'tileLengths' : 'stripLengths')
  if (!(count >= 1 && count * planes <= Math.min(offsets.length, lengths.length)))
    throw new Damage('it lists too few blocks for its size')
  const pixelBytes = channels.count > 1 || bits > 32 ? 8 : bits > 16 ? 4 : Math.ceil(bits / 8)
  if (across * blockWidth * blockHeight * pixelBytes > LIMITS.rasterBandBytes) {
    throw new DataError(
      `${fileName} has strips or rows of tiles of over ${inBytes(LIMITS.rasterBandBytes)}, the limit. Save it with smaller tiles: gdal_translate -co TILED=YES IN OUT.tif`,
    )
  }
  // Plain and PackBits blocks have no predictor, whatever the tag says.
  const predictor = [1, 32773].includes(image.integer('compression', 1)) ? 1 : image.integer('predictor', 1)

  async function readPlane(index: number, rows: number): Promise<Samples> {
    const unpacked = await codec(bytesAt(image.bytes, offsets[index], lengths[index]), blockHeight * rowBytes)
    if (unpacked.length < rows * rowBytes) throw new Damage('a block has fewer pixels than it claims')
    const bytes =
      unpacked.byteOffset % 8 === 0
        ? unpacked.subarray(0, rows * rowBytes)
        : Uint8Array.from(unpacked.subarray(0, rows * rowBytes))
    if (!ArrayType && bits !== 64) return unpackRows(bytes, bits, rows, rowSamples)
    const stride = channels.count / planes
    if (predictor === 3) undoFloatPredictor(bytes, rowBytes, bits / 8, stride)
    else if (!image.littleEndian && bits > 8)
      for (let at = 0; at < bytes.length; at += bits / 8) bytes.subarray(at, at + bits / 8).reverse()
    if (predictor === 2) undoDifferences(bytes, bits, rowSamples, stride)
    return ArrayType
      ? new ArrayType(bytes.buffer, bytes.byteOffset, rows * rowSamples)
      : longsAsDoubles(bytes, fileName)
  }

  async function read(index: number): Promise<ArrayLike<number> | null> {
    if (lengths[index] === 0) return null
    const rows = Math.min(blockHeight, height - Math.floor(index / across) * blockHeight)
    if (planes === 1) return mergeChannels(await readPlane(index, rows), channels)
    const samples = new Float64Array(rows * blockWidth * planes)
    for (let plane = 0; plane < planes; plane++) {
      if (lengths[index + plane * count] === 0) continue
      const own = await readPlane(index + plane * count, rows)
      for (let i = 0; i < own.length; i++) samples[i * planes + plane] = own[i]
    }
    return mergeChannels(samples, channels)
  }

  return {
    width,
    height,
    blockWidth,
    blockHeight,
    across,
    colour: channels.colour,
    single: format === 3 && bits === 32,
    read,
  }
}

function channelsOf(image: Directory, bits: number, fileName: string): Channels {
  const count = image.integer('samplesPerPixel', 1)
  const colour = image.integer('photometric', 1) === RGB && bits === 8
  const alpha = [1, 2].includes(image.integer('extraSamples', 0))
  if (count !== (colour ? 3 : 1) + Number(alpha)) throw notCategorical(fileName, `it has ${count} bands`)
  return { count, colour, alpha, full: bits === 16 ? 65535 : Math.min(2 ** bits - 1, 255) }
}

/** Each row starts on a byte. */
function unpackRows(bytes: Uint8Array, bits: number, rows: number, rowSamples: number): Samples {
  const samples = new (bits > 16 ? Uint32Array : bits > 8 ? Uint16Array : Uint8Array)(rows * rowSamples)
  for (let row = 0; row < rows; row++) {
    unpackBits(
      bytes.subarray((row * bytes.length) / rows),
      bits,
      samples.subarray(row * rowSamples, (row + 1) * rowSamples),
    )
  }
  return samples
}

/** Each sample is stored as its difference from the one to its left, taken as a whole number whatever its type. */
function undoDifferences(
  { buffer, byteOffset, length }: Uint8Array,
  bits: number,
  rowSamples: number,
  stride: number,
): void {
  const words = bits === 64 ? 2 : 1
  const values = new (ARRAYS[`1:${bits / words}`] ?? Uint8Array)(buffer, byteOffset, (8 * words * length) / bits)
  const back = stride * words
  for (let row = 0; row < values.length; row += rowSamples * words) {
    for (let i = row + back, end = row + rowSamples * words; i < end; i += words) {
      values[i] += values[i - back]
      if (words === 2) values[i + 1] += values[i + 1 - back] + Number(values[i] < values[i - back])
    }
  }
}

/** A row holds the top bytes of all its samples, then the next bytes and so on, each as a difference. */
function undoFloatPredictor(bytes: Uint8Array, rowBytes: number, width: number, stride: number): void {
  const count = rowBytes / width
  const row = new Uint8Array(rowBytes)
  for (let start = 0; start < bytes.length; start += rowBytes) {
    row.set(bytes.subarray(start, start + rowBytes))
    for (let i = stride; i < rowBytes; i++) row[i] += row[i - stride]
    for (let byte = 0; byte < width; byte++) {
      for (let i = 0; i < count; i++) bytes[start + i * width + byte] = row[(width - 1 - byte) * count + i]
    }
  }
}

/** Values at the very ends of the range are no-data marks, and become NaN. */
function longsAsDoubles({ buffer, byteOffset, length }: Uint8Array, fileName: string): Float64Array {
  const words = new Int32Array(buffer, byteOffset, length / 4)
  return new Float64Array(length / 8).map((_, i) => {
    const value = words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0)
    if (Number.isSafeInteger(value)) return value
    if (Math.abs(value) === 2 ** 63) return NaN
    throw new DataError(`${fileName} has values beyond 2^53, which would be rounded. Renumber its classes.`)
  })
}
