import { DataError } from '../../jobs/errors'
import type { Field } from '../../vector/attribute-table'
import { startsWith, viewOf } from '../bytes'
import { Damage, Excess, isPastEnd, notA } from '../damage'
import { declaredCrs } from '../declared-crs'
import { FeatureCollector, type FeatureSet } from '../features/collector'
import { parseWkb } from '../features/parse-wkb'
import { Column, tableOfColumns } from '../features/properties'
import { featureReader, type FeatureTable } from '../features/reader'
import { addShape } from '../features/shape'
import { FileWindow } from '../file-window'
import type { ReadRequest } from '../format'
import { countRows, startOfWkb, type ReadColumns } from './count-ahead'
import type { SqlValue } from './read-record'
import { SqliteFile, type SqlTable } from './read-sqlite'

type Row = Partial<Record<string, SqlValue>>

const SIGNATURE = 'SQLite format 3\0'

export const { layers, read, countAhead } = featureReader(parse, countTables)

async function parse(request: ReadRequest): Promise<FeatureTable[]> {
  const { file, job } = request
  const database = await openDatabase(request)
  if ((await request.sidecar('gpkg-wal')?.read())?.length) {
    job.warn(`${file.name} has edits in its -wal file, which were not read. Close it in the program that has it open.`)
  }
  const systems = rowsOf(database.table('gpkg_spatial_ref_sys'))
  const tables = rowsOf(database.table('gpkg_geometry_columns')).flatMap((entry): FeatureTable[] => {
    const name = String(entry.table_name)
    const table = database.table(name)
    if (!table) {
      job.warn(
        `${name} in ${file.name} is a view or is missing, so it is not offered. Save it as a table, as ogr2ogr does.`,
      )
      return []
    }
    const system = systems.find(({ srs_id }) => srs_id === entry.srs_id)
    const uniform = !String(entry.geometry_type_name).toUpperCase().startsWith('GEOM')
    return [{ name, uniform, load: (later) => readFeatures(table, String(entry.column_name), system, later) }]
  })
  if (tables.length > 0) return tables
  throw new DataError(
    `${file.name} has no table of features. Save a view as a table, and export tiles or rasters as GeoTIFF.`,
  )
}

async function openDatabase({ file }: ReadRequest): Promise<SqliteFile> {
  const window = await FileWindow.on(file)
  const start = window.bytesAt(0, Math.min(SIGNATURE.length, window.byteLength))
  if (!startsWith(start, SIGNATURE)) throw notA('a GeoPackage', file.name, start)
  return new SqliteFile(window)
}

/** One table that fits is enough, since the user may choose it. */
async function countTables(request: ReadRequest): Promise<void> {
  const database = await openDatabase(request)
  let firstExcess: Excess | undefined
  for (const { table_name, column_name } of rowsOf(database.table('gpkg_geometry_columns'))) {
    const table = database.table(String(table_name))
    try {
      if (table) return await countRows(table, columnsToRead(table, String(column_name)), request.job)
    } catch (error) {
      // Damage to one table must not keep the others from opening.
      if (error instanceof Damage || isPastEnd(error)) return
      if (!(error instanceof Excess)) throw error
      firstExcess ??= error
    }
  }
  if (firstExcess) throw firstExcess
}

function columnsToRead({ columns }: SqlTable, geometryName: string): ReadColumns {
  const geometry = columns.findIndex(({ name }) => name.toLowerCase() === geometryName.toLowerCase())
  if (geometry < 0) throw new Damage(`its geometry column ${geometryName} is missing`)
  const attributes = columns.flatMap(({ type, slot }, index) =>
    index === geometry || type === 'BLOB' || slot < 0 ? [] : [index],
  )
  return { geometry, attributes }
}

function rowsOf(table: SqlTable | undefined): Row[] {
  if (!table) return []
  return Array.from(table.rows(), ({ cells }) =>
    Object.fromEntries(table.columns.map(({ name }, index) => [name.toLowerCase(), cells[index]])),
  )
}

async function readFeatures(
  table: SqlTable,
  geometryName: string,
  system: Row | undefined,
  request: ReadRequest,
): Promise<FeatureSet> {
  const { geometry, attributes } = columnsToRead(table, geometryName)
  await countRows(table, { geometry, attributes }, request.job)
  const columns = attributes.map((index) => new Column(table.columns[index].name, fieldType(table.columns[index].type)))
  const collector = new FeatureCollector()
  for (const { cells, fraction } of table.rows()) {
    const row = collector.count
    if (row % 64 === 0) await request.job.checkpoint('Reading', fraction)
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[attributes[i]]
      const isFlag = columns[i].declared === 'boolean' && typeof cell === 'number'
      columns[i].set(row, collector.tally.addValue(cell instanceof Uint8Array ? null : isFlag ? cell !== 0 : cell))
    }
    const blob = cells[geometry]
    if (blob !== null) {
      const start = blob instanceof Uint8Array ? startOfWkb(viewOf(blob), 0, blob.length) : undefined
      if (start === undefined) throw new Damage(`feature ${row + 1} has no valid geometry`)
      addShape(collector, parseWkb((blob as Uint8Array).subarray(start)).shape)
    }
    collector.endFeature()
  }
  return {
    shares: await collector.finish(request.file.name, request.job),
    table: tableOfColumns(columns, collector.count),
    crs: await declaredCrs(definitionsOf(system), request),
  }
}

function fieldType(declared: string): Field['type'] {
  if (declared.includes('INT')) return 'integer'
  if (/REAL|FLOA|DOUB/.test(declared)) return 'real'
  return declared === 'BOOLEAN' ? 'boolean' : declared.startsWith('DATE') ? 'date' : 'text'
}

/** The ids 0 and -1 stand for an unknown system, as does the one that GDAL calls "Undefined SRS". */
function definitionsOf(system: Row | undefined): string[] {
  if (!system || Number(system.srs_id) <= 0 || /^undefined/i.test(String(system.srs_name))) return []
  const code = String(system.organization).toUpperCase() === 'EPSG' ? String(system.organization_coordsys_id) : null
  return [code, system.definition, system.definition_12_063].filter(
    (text): text is string => typeof text === 'string' && text !== 'undefined',
  )
}
