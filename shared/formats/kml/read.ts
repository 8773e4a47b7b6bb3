import { WGS84 } from '../../crs/crs'
import { DataError } from '../../jobs/errors'
import type { Value } from '../../vector/attribute-table'
import { startsWith } from '../bytes'
import { tableOfColumns, type Column } from '../features/properties'
import { featureReader, onlyTable } from '../features/reader'
import { extensionOf } from '../file-name'
import type { ReadRequest } from '../format'
import { encodingNamed, isUtf8, markedEncoding } from '../text/decode'
import { chooseTextEncoding, wholeText } from '../text/detect'
import { typeOfCells, valueOfCell } from '../text/typed-cells'
import { openArchive } from '../zip/archive'
import { Placemarks } from './read-placemarks'

const ALWAYS_TEXT = new Set(['name', 'description', 'folder'])

export const { layers, read } = featureReader(async (bytes, request) => {
  const { file, name, job } = request
  const loaded = { name: file.name, read: async () => bytes }
  const documents = startsWith(bytes, 'PK')
    ? (await openArchive(loaded)).filter((entry) => extensionOf(entry.name) === 'kml')
    : [loaded]
  if (documents.length === 0) throw new DataError(`${file.name} holds no .kml file. Export it again.`)
  const placemarks = new Placemarks()
  for (const entry of documents) await placemarks.parse(await decodeXml(await entry.read(), request), entry.name, job)

  const { shapes, properties, schema, skipped } = placemarks
  const others = [...skipped].join(' and ')
  if (others && shapes.count === 0) {
    throw new DataError(`${file.name} has no placemarks, only ${others} elements. Save the places themselves as KML.`)
  }
  if (others) job.warn(`The ${others} elements of ${file.name} were left out. Links are never followed.`)
  const columns = properties.columns.map((column) => typed(column, schema.get(column.name)))
  return onlyTable(name, { shares: shapes.finish(file.name), table: tableOfColumns(columns, shapes.count), crs: WGS84 })
})

/** The declaration is heeded only for text that is not Unicode, since editors save a file anew and leave it as it was. */
async function decodeXml(bytes: Uint8Array, request: ReadRequest): Promise<string> {
  const label = /^\s*<\?xml[^>]*encoding=["']([^"']+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1]
  const legacy =
    label && !/^utf/i.test(label) && request.options.encoding === undefined && !markedEncoding(bytes) && !isUtf8(bytes)
  const encoding = (legacy && encodingNamed(label)) || (await chooseTextEncoding(bytes, request)).name
  return wholeText(bytes, encoding, request.file.name)
}

function typed(column: Column, schemaType: string | undefined): Column {
  if (schemaType?.endsWith('string') || (!schemaType && ALWAYS_TEXT.has(column.name))) return column
  // Only the rows that have the field are visited, since a file may give each placemark a field of its own.
  const cells = Object.values(column.values).map((value) => String(value ?? ''))
  const type = schemaType === 'bool' ? 'boolean' : typeOfCells(cells, '.')
  const valueOf = (cell: string): Value =>
    schemaType === 'bool' && cell ? /^(1|true)$/i.test(cell) : valueOfCell(cell, type, '.')
  const values: Value[] = []
  Object.keys(column.values).forEach((row, index) => (values[Number(row)] = valueOf(cells[index])))
  return { ...column, declared: schemaType === 'float' || schemaType === 'double' ? 'real' : type, values }
}
