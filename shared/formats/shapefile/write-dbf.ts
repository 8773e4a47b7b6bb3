import { DataError } from '../../jobs/errors'
import { countUp } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import type { Value } from '../../vector/attribute-table'
import { ByteBatch } from '../byte-batch'
import { columnNames, type Column } from '../features/columns'
import { numberTexts } from '../features/number-texts'
import type { FeatureStream } from '../features/stream'

const MAX_FIELDS = 255
const MAX_NAME_BYTES = 10
const MAX_TEXT_BYTES = 254
/** Holds the shortest exact text of any double. */
const REAL_WIDTH = 25
const SPACE = 32

interface DbfField {
  name: string
  letter: 'C' | 'N' | 'L' | 'D'
  width: number
  decimals: number
}

/** The layout of a shapefile's attribute table, which must be known before its first record. */
export class DbfWriter {
  readonly headerLength: number
  readonly recordLength: number
  private readonly numberText = numberTexts()

  private constructor(
    private readonly features: FeatureStream,
    private readonly fields: DbfField[],
    /** A table needs a field, so features without attributes are numbered. */
    private readonly numbered: boolean,
  ) {
    this.headerLength = 32 * fields.length + 33
    this.recordLength = fields.reduce((sum, { width }) => sum + width, 1)
  }

  static async layOut(features: FeatureStream, job: Job): Promise<DbfWriter> {
    const numbered = features.columns.length === 0
    const columns: Column[] = numbered ? [{ name: 'FID', type: 'int32', samples: [features.count] }] : features.columns
    if (columns.length > MAX_FIELDS) {
      throw new DataError(
        `${features.name} has ${columns.length} fields, and a shapefile holds ${MAX_FIELDS}. Export a GeoPackage instead.`,
      )
    }
    const fields: DbfField[] = []
    for (const [i, name] of columnNames(columns, job, { mostBytes: MAX_NAME_BYTES }).entries()) {
      fields.push({ name, ...(await layoutOf(columns[i], job)) })
    }
    return new DbfWriter(features, fields, numbered)
  }

  addHeader(batch: ByteBatch): void {
    const today = new Date()
    batch.append(Uint8Array.of(3, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()))
    batch.uint32(this.features.count)
    batch.uint32(this.headerLength | (this.recordLength << 16))
    batch.fill(0, 20)
    for (const { name, letter, width, decimals } of this.fields) {
      batch.fill(0, 11 - batch.text(name))
      batch.append(Uint8Array.of(letter.charCodeAt(0), 0, 0, 0, 0, width, decimals))
      batch.fill(0, 14)
    }
    batch.byte(0x0d)
  }

  addRecord(batch: ByteBatch, values: Value[], index: number): void {
    let at = batch.length + 1
    batch.fill(SPACE, this.recordLength)
    for (let i = 0; i < this.fields.length; i++) {
      const { letter, width } = this.fields[i]
      const text = this.textOf(this.numbered ? index : values[i], this.fields[i])
      put(batch.bytes, text, letter === 'N' ? at + width - text.length : at, at + width)
      at += width
    }
  }

  private textOf(value: Value, { letter, decimals }: DbfField): string {
    if (letter === 'L') return value === null ? '?' : value ? 'T' : 'F'
    if (letter === 'D') return value === null ? '00000000' : String(value).replaceAll('-', '')
    if (value === null || (letter === 'N' && !Number.isFinite(value))) return ''
    return decimals ? this.numberText(value as number) : String(value)
  }
}

const encoder = new TextEncoder()
const measured = new ByteBatch()

function byteLength(text: string): number {
  measured.text(text)
  return measured.take().length
}

/** Text that is too long is cut between characters. */
function put(bytes: Uint8Array, text: string, start: number, end: number): void {
  const count = Math.min(text.length, end - start)
  let i = 0
  while (i < count && text.charCodeAt(i) < 128) bytes[start + i] = text.charCodeAt(i++)
  if (i < count) encoder.encodeInto(text, bytes.subarray(start, end))
}

async function layoutOf({ name, type, samples }: Column, job: Job): Promise<Omit<DbfField, 'name'>> {
  if (type === 'boolean') return { letter: 'L', width: 1, decimals: 0 }
  if (type === 'date') return { letter: 'D', width: 8, decimals: 0 }
  if (type === 'real') return { letter: 'N', width: REAL_WIDTH, decimals: 15 }
  let width = 1
  await countUp(samples.length, 'Measuring', job, (row) => {
    if (samples[row] !== null) width = Math.max(width, byteLength(String(samples[row])))
  })
  if (width > MAX_TEXT_BYTES) {
    job.warn(
      `Text in ${name} was cut to ${MAX_TEXT_BYTES} bytes, all that a shapefile holds. A GeoPackage keeps it whole.`,
    )
  }
  // An id is text here, because readers take a number of 19 digits for a real and round it.
  return { letter: type === 'text' || type === 'id' ? 'C' : 'N', width: Math.min(width, MAX_TEXT_BYTES), decimals: 0 }
}
