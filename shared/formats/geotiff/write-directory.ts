import { ByteBatch } from '../byte-batch'
import type { ByteSink } from '../format'

const TYPES = {
  ascii: { code: 2, size: 1 },
  short: { code: 3, size: 2 },
  long: { code: 4, size: 4 },
  double: { code: 12, size: 8 },
  long8: { code: 16, size: 8 },
}

export interface Tag {
  id: number
  type: keyof typeof TYPES
  count: number
  /** Called once for each index, in order. */
  valueAt: (index: number) => number
}

/** Room for the header of either kind of TIFF. */
export const HEADER_ROOM = 16

export function tag(id: number, type: Tag['type'], values: ArrayLike<number>): Tag {
  return { id, type, count: values.length, valueAt: (index) => values[index] }
}

export function textTag(id: number, text: string): Tag {
  return tag(id, 'ascii', new TextEncoder().encode(`${text}\0`))
}

/** At least the bytes that these tags take in a classic TIFF. */
export function directoryLength(tags: Tag[]): number {
  return tags.reduce((sum, { type, count }) => sum + 14 + TYPES[type].size * count, 8)
}

/** Ends a file of `position` bytes with the tags' values and their directory, and points the header at it. */
export async function writeDirectory(
  sink: ByteSink,
  { tags, position, big }: { tags: Tag[]; position: number; big: boolean },
  checkpoint: () => Promise<void>,
): Promise<void> {
  const offsetType = big ? 'long8' : 'long'
  const offsetSize = TYPES[offsetType].size
  const values = new ByteBatch()
  const entries = new ByteBatch()
  const align = (): void => {
    values.fill(0, position % 2)
    position += position % 2
  }
  addNumber(entries, big ? 'long8' : 'short', tags.length)
  for (const { id, type, count, valueAt } of [...tags].sort((a, b) => a.id - b.id)) {
    const length = TYPES[type].size * count
    addNumber(entries, 'short', id)
    addNumber(entries, 'short', TYPES[type].code)
    addNumber(entries, offsetType, count)
    if (length <= offsetSize) {
      for (let i = 0; i < count; i++) addNumber(entries, type, valueAt(i))
      entries.fill(0, offsetSize - length)
      continue
    }
    align()
    addNumber(entries, offsetType, position)
    position += length
    for (let i = 0; i < count; i++) {
      addNumber(values, type, valueAt(i))
      if (!values.full) continue
      await values.flush(sink)
      await checkpoint()
    }
  }
  addNumber(entries, offsetType, 0)
  align()
  values.append(entries.take())
  await values.flush(sink)

  values.text('II')
  for (const word of big ? [43, 8, 0] : [42]) addNumber(values, 'short', word)
  addNumber(values, offsetType, position)
  await sink.patch(0, values.take())
}

function addNumber(batch: ByteBatch, type: Tag['type'], value: number): void {
  if (type === 'double') batch.double(value)
  else if (type === 'long' || type === 'long8') batch.uint32(value)
  else batch.byte(value)
  if (type === 'short') batch.byte(value >> 8)
  if (type === 'long8') batch.uint32(Math.floor(value / 2 ** 32))
}
