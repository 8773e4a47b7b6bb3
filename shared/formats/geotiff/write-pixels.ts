import { summarizeRegion } from '../../datasets/summary'
import type { RegionTree } from '../../region/tree'

/** TIFF's SampleFormat. */
export const UNSIGNED = 1
const SIGNED = 2
const FLOAT = 3

/** Smallest first. Signed bytes are left out, since GDAL before 3.7 reads them as unsigned. */
const INTEGER_TYPES = [
  { array: Uint8Array, format: UNSIGNED, min: 0, max: 2 ** 8 - 1 },
  { array: Uint16Array, format: UNSIGNED, min: 0, max: 2 ** 16 - 1 },
  { array: Int16Array, format: SIGNED, min: -(2 ** 15), max: 2 ** 15 - 1 },
  { array: Uint32Array, format: UNSIGNED, min: 0, max: 2 ** 32 - 1 },
  { array: Int32Array, format: SIGNED, min: -(2 ** 31), max: 2 ** 31 - 1 },
]

export interface PixelCoding {
  format: number
  /** Bytes a pixel. */
  size: number
  /** The pixel of each class. That of the empty class is the no-data value. */
  pixels: ArrayLike<number>
  /** The same pixels as they are stored. */
  bytes: Uint8Array
  /** Whether pixels are class numbers and not the values themselves. */
  numbered: boolean
}

/** Numbers stay as they are, in the smallest type with a value to spare for no-data and one for a class of nulls. */
export function choosePixels(tree: RegionTree): PixelCoding {
  const { legend } = tree
  const { classes } = summarizeRegion(tree)
  const numbered = classes.some(({ value }) => value !== null && !Number.isFinite(value))
  const wanted: (number | null)[] = [null, ...legend.map(() => 0)]
  for (const { class: number, value } of classes) wanted[number] = numbered ? number : (value as number | null)
  const used = new Set(classes.map(({ class: number }) => wanted[number]))
  const numbers = [...used].filter((value) => value !== null)
  const needed = used.has(null) ? 2 : 1
  const coding = (
    array: { from(values: number[]): ArrayLike<number> & ArrayBufferView },
    format: number,
    spare: number[],
  ): PixelCoding => {
    const pixels = array.from(wanted.map((value, number) => value ?? spare[Math.min(number, 1)]))
    return { format, size: pixels.byteLength / pixels.length, pixels, bytes: new Uint8Array(pixels.buffer), numbered }
  }
  const unused = (first: number, last: number): number[] => {
    const spare = used.has(first) ? [] : [first]
    for (let value = last; value > first && spare.length < needed; value--) if (!used.has(value)) spare.push(value)
    return spare
  }

  for (const { array, format, min, max } of INTEGER_TYPES) {
    if (!numbers.every((value) => Number.isInteger(value) && value >= min && value <= max)) continue
    const spare = unused(min, max)
    if (spare.length >= needed) return coding(array, format, spare)
  }
  const single = numbers.every((value) => Math.fround(value) === value)
  return coding(single ? Float32Array : Float64Array, FLOAT, [NaN, ...unused(-9999, 2 ** 24)])
}
