import { WGS84 } from '../../crs/crs'
import { DataError } from '../../jobs/errors'
import { countUp } from '../../jobs/in-runs'
import type { Job } from '../../jobs/job'
import type { Value } from '../../vector/attribute-table'
import { startsWith } from '../bytes'
import { Column, tableOfColumns } from '../features/properties'
import { featureReader, onlyTable, type FeatureTable } from '../features/reader'
import { countTexts } from '../features/text-counter'
import { extensionOf } from '../file-name'
import { startOfFile } from '../file-pieces'
import type { ReadRequest, SourceFile } from '../format'
import { encodingNamed, markedEncoding } from '../text/decode'
import { checkTextSize, chooseTextEncoding, isAllUtf8 } from '../text/detect'
import { typeOfCells, valueOfCell } from '../text/typed-cells'
import { Allowance } from '../zip/allowance'
import { openArchive } from '../zip/archive'
import { Placemarks } from './read-placemarks'

const ALWAYS_TEXT = new Set(['name', 'description', 'folder'])

export const { layers, read, countAhead } = featureReader(parse, async ({ file, job }) => {
  // A KMZ is far smaller than what it holds, so it is counted only as it is opened.
  if (!(await isArchive(file))) await countTexts([file], 'kml', job)
})

async function parse(request: ReadRequest): Promise<FeatureTable[]> {
  const { file, name, job } = request
  const documents = await documentsOf(request)
  await countTexts(documents, 'kml', job)
  const placemarks = new Placemarks()
  for (const entry of documents) {
    const xml = await entry.read()
    checkTextSize(xml, file.name)
    await placemarks.parse(xml, await encodingOfXml(xml, request), entry.name, job)
  }

  const { shapes, properties, schema, skipped } = placemarks
  const others = [...skipped].join(' and ')
  if (others && shapes.count === 0) {
    throw new DataError(`${file.name} has no placemarks, only ${others} elements. Save the places themselves as KML.`)
  }
  if (others) job.warn(`The ${others} elements of ${file.name} were left out. Links are never followed.`)
  const columns: Column[] = []
  for (const column of properties.columns) columns.push(await typed(column, schema.get(column.name), job))
  return onlyTable(name, {
    shares: await shapes.finish(file.name, job),
    table: tableOfColumns(columns, shapes.count),
    crs: WGS84,
  })
}

async function isArchive(file: SourceFile): Promise<boolean> {
  return startsWith(await startOfFile(file), 'PK')
}

async function documentsOf({ file, job }: ReadRequest): Promise<SourceFile[]> {
  if (!(await isArchive(file))) return [file]
  const documents = (await openArchive(file, new Allowance(), job)).filter(({ name }) => extensionOf(name) === 'kml')
  if (documents.length === 0) throw new DataError(`${file.name} holds no .kml file. Export it again.`)
  return documents
}

/** The declaration is heeded only for text that is not Unicode, since editors save a file anew and leave it as it was. */
async function encodingOfXml(bytes: Uint8Array, request: ReadRequest): Promise<string> {
  const label = /^\s*<\?xml[^>]*encoding=["']([^"']+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1]
  const legacy =
    label &&
    !/^utf/i.test(label) &&
    request.options.encoding === undefined &&
    !markedEncoding(bytes) &&
    !(await isAllUtf8(bytes, request.job))
  return (legacy && encodingNamed(label)) || (await chooseTextEncoding(bytes, request)).name
}

async function typed(column: Column, schemaType: string | undefined, job: Job): Promise<Column> {
  const { name } = column
  if (schemaType?.endsWith('string') || (!schemaType && ALWAYS_TEXT.has(name))) return column
  const rows: number[] = []
  for (const page of column.rows()) {
    await job.checkpoint('Reading', 1)
    for (const row of page) rows.push(row)
  }
  const cellAt = (index: number): string => String(column.get(rows[index]) ?? '')
  const type = schemaType === 'bool' ? 'boolean' : await typeOfCells(rows.length, cellAt, ['.', false], job)
  const valueOf = (cell: string): Value =>
    schemaType === 'bool' && cell ? /^(1|true)$/i.test(cell) : valueOfCell(cell, type, '.')
  const result = new Column(name, schemaType === 'float' || schemaType === 'double' ? 'real' : type)
  await countUp(rows.length, 'Reading attributes', job, (index) => result.set(rows[index], valueOf(cellAt(index))))
  return result
}
