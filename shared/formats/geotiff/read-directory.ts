import { bytesAt, viewOf } from '../bytes'

/** The tags that the reader uses. */
const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  planar: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileLengths: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  metadata: 42112,
  noData: 42113,
}

type Tag = keyof typeof TAGS

/** Bytes in one value of each field type. */
const TYPE_WIDTHS = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8]
const FLOAT = 11
const DOUBLE = 12
const MAX_IMAGES = 64

/** The tags of one image in a TIFF or BigTIFF. A value that lies outside the file is a `RangeError`. */
export class Directory {
  readonly littleEndian: boolean
  private readonly view: DataView
  private readonly entries = new Map<number, { type: number; count: number; at: number }>()
  private readonly next: number

  /** Without a position, the first image. */
  constructor(
    readonly bytes: Uint8Array,
    position?: number,
  ) {
    this.view = viewOf(bytes)
    this.littleEndian = bytes[0] === 0x49
    const word = this.unsigned(2, 2) === 43 ? 8 : 4
    let at = position ?? this.unsigned(word, word)
    const countWidth = word === 8 ? 8 : 2
    const entryCount = this.unsigned(at, countWidth)
    at += countWidth
    for (let entry = 0; entry < entryCount; entry++, at += 4 + 2 * word) {
      const [type, count] = [this.unsigned(at + 2, 2), this.unsigned(at + 4, word)]
      if (!TYPE_WIDTHS[type]) continue
      const inline = count * TYPE_WIDTHS[type] <= word
      this.entries.set(this.unsigned(at, 2), {
        type,
        count,
        at: inline ? at + 4 + word : this.unsigned(at + 4 + word, word),
      })
    }
    this.next = this.unsigned(at, word)
  }

  /** Overviews, masks and further pages. */
  laterImages(): Directory[] {
    const images: Directory[] = []
    for (let at = this.next; at !== 0 && images.length < MAX_IMAGES; at = images[images.length - 1].next) {
      images.push(new Directory(this.bytes, at))
    }
    return images
  }

  /** Empty for a tag that is absent. */
  numbers(tag: Tag): number[] {
    const { type = 0, count = 0, at = 0 } = this.entries.get(TAGS[tag]) ?? {}
    const width = TYPE_WIDTHS[type]
    bytesAt(this.bytes, at, count * width)
    return Array.from({ length: count }, (_, i) => {
      if (type === DOUBLE) return this.view.getFloat64(at + 8 * i, this.littleEndian)
      return type === FLOAT ? this.view.getFloat32(at + 4 * i, this.littleEndian) : this.unsigned(at + i * width, width)
    })
  }

  /** For tags that hold a whole number. */
  integer(tag: Tag, fallback: number): number {
    return Math.trunc(this.numbers(tag)[0] ?? fallback)
  }

  text(tag: Tag): string {
    const { count = 0, at = 0 } = this.entries.get(TAGS[tag]) ?? {}
    return new TextDecoder().decode(bytesAt(this.bytes, at, count)).replaceAll('\0', '')
  }

  private unsigned(at: number, width: number): number {
    let value = 0
    for (let i = 0; i < width; i++)
      value = 256 * value + this.view.getUint8(at + (this.littleEndian ? width - 1 - i : i))
    return value
  }
}
