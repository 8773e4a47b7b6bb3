import { DataError } from '../../jobs/errors'
import { counted, grouped } from '../../jobs/wording'
import { ByteBatch } from '../byte-batch'
import type { FeatureCursor, FeatureRequest } from '../features/stream'
import { baseName, withoutExtension } from '../file-name'
import type { ByteSink } from '../format'
import { DbfWriter } from './write-dbf'
import { addHeader, addRecord, contentLength, HEADER_LENGTH, RECORD_HEADER_LENGTH, shapeTypeOf } from './write-shapes'

/** Of the .shp and of the .dbf. */
const MAX_FILE_LENGTH = 2 ** 31 - 1
const END_OF_TABLE = 0x1a

type OpenPart = (extension: string) => Promise<Pick<ByteSink, 'write'>>

export function writeShapefile(request: FeatureRequest): Promise<void> {
  return writeParts(request, (extension) => request.output.open(extension === 'shp' ? undefined : extension))
}

export async function writeZippedShapefile(request: FeatureRequest): Promise<void> {
  const { ZipWriter } = await import('../zip/write')
  const stem = withoutExtension(baseName(request.output.name)).replace(/\.shp$/i, '')
  const zip = new ZipWriter(await request.output.open())
  await writeParts(request, async (extension) => zip.open(`${stem}.${extension}`))
  await zip.finish()
}

/** The files are written one after another, each from start to end, so that they can go straight into an archive. */
async function writeParts(request: FeatureRequest, open: OpenPart): Promise<void> {
  const { features, job } = request
  const { count, crs } = features
  const shapeType = shapeTypeOf(features)
  const table = await DbfWriter.layOut(features, job)
  const shpLength = await measure(request, table)
  const batch = new ByteBatch()
  const writeRecords = async (
    extension: string,
    add: (cursor: FeatureCursor, index: number) => void,
  ): Promise<void> => {
    const sink = await open(extension)
    for (let cursor = features.open(), index = 0; cursor.next(); index++) {
      add(cursor, index)
      if (batch.full) await batch.flush(sink)
      // The index takes so few bytes that a batch of it is long in filling.
      else if (index % 1024 > 0) continue
      await job.checkpoint(`Writing the .${extension}`, index / count)
    }
    if (extension === 'dbf') batch.byte(END_OF_TABLE)
    await batch.flush(sink)
  }

  addHeader(batch, features, shpLength)
  await writeRecords('shp', (cursor, index) => addRecord(batch, cursor.shape(), shapeType, index))

  addHeader(batch, features, HEADER_LENGTH + 8 * count)
  let offset = HEADER_LENGTH
  await writeRecords('shx', (cursor) => {
    const length = contentLength(cursor.shape(), shapeType)
    batch.uint32BigEndian(offset / 2)
    batch.uint32BigEndian(length / 2)
    offset += RECORD_HEADER_LENGTH + length
  })

  table.addHeader(batch)
  await writeRecords('dbf', (cursor, index) => table.addRecord(batch, cursor.values(), index))

  for (const [extension, text] of Object.entries({ cpg: 'UTF-8', ...(crs && { prj: crs.definition }) })) {
    batch.text(text)
    await batch.flush(await open(extension))
  }
}

/** The length of the .shp. Refuses a layer that does not fit. */
async function measure({ features, output, job }: FeatureRequest, table: DbfWriter): Promise<number> {
  const shapeType = shapeTypeOf(features)
  const tableRoom = Math.floor((MAX_FILE_LENGTH - table.headerLength - 1) / table.recordLength)
  const refusal = (fitting: number): DataError =>
    new DataError(
      `${output.name}: a shapefile's limit of 2 GB holds ${grouped(fitting)} of these ` +
        `${counted(features.count, 'feature')}. Export a GeoPackage or GeoParquet, which hold them all. ` +
        'For a quadtree, each level less of depth about halves the count.',
    )
  let length = HEADER_LENGTH
  for (let cursor = features.open(), fitting = 0; cursor.next(); fitting++) {
    length += RECORD_HEADER_LENGTH + contentLength(cursor.shape(), shapeType)
    if (length > MAX_FILE_LENGTH || fitting === tableRoom) throw refusal(fitting)
    // Blocks are all of one size, so the first tells how many fit.
    if (features.uniform && fitting === 0) {
      const room = Math.min(tableRoom, Math.floor((MAX_FILE_LENGTH - HEADER_LENGTH) / (length - HEADER_LENGTH)))
      if (features.count > room) throw refusal(room)
    }
    if (fitting % 1024 === 0) await job.checkpoint('Measuring', fitting / features.count)
  }
  return length
}
