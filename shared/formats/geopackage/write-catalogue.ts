import { WGS84, type Crs } from '../../crs/crs'
import { geometryName, type FeatureStream } from '../features/stream'
import { TableWriter, type PageFile } from './write-pages'
import { RecordWriter } from './write-records'
import { rtreeTriggers, type RTreeRoots } from './write-rtree'

type Row = (string | number | null)[]

const UNDEFINED_CARTESIAN = -1
const CUSTOM_SYSTEM = 100_000

const SYSTEMS =
  '(srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL, ' +
  'organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)'
const CONTENTS =
  "(table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '', " +
  "last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), " +
  'min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER, ' +
  'CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id))'
const GEOMETRY_COLUMNS =
  '(table_name TEXT NOT NULL, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL, ' +
  'z TINYINT NOT NULL, m TINYINT NOT NULL, CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name), ' +
  'CONSTRAINT uk_gc_table_name UNIQUE (table_name), ' +
  'CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name), ' +
  'CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id))'
const EXTENSIONS =
  '(table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL, ' +
  'CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))'
const RTREE_SPECIFICATION = 'http://www.geopackage.org/spec120/#extension_rtree'

const SQL_TYPES = {
  int32: 'MEDIUMINT',
  int64: 'INTEGER',
  id: 'INTEGER',
  real: 'REAL',
  boolean: 'BOOLEAN',
  date: 'DATE',
  text: 'TEXT',
}

export function systemIdOf(crs: Crs | null): number {
  return crs ? (crs.epsg ?? CUSTOM_SYSTEM) : UNDEFINED_CARTESIAN
}

/** Writes the tables that describe the features and their index, then the schema. Gives the schema's root. */
export function writeCatalogue(
  file: PageFile,
  features: FeatureStream,
  names: string[],
  roots: RTreeRoots & { features: number },
): number {
  const { crs, bounds, columns, count } = features
  const name = tableName(features.name)
  const geometry = geometryName(features).toUpperCase()
  const system = systemIdOf(crs)
  const records = new RecordWriter()
  const recordOf = (row: Row): Uint8Array => {
    for (const value of row) records.add(value)
    return records.take()
  }
  const writeRows = (rows: Row[], ids = rows.map((_, i) => i + 1)): number => {
    const table = new TableWriter(file)
    rows.forEach((row, i) => table.add(ids[i], recordOf(row)))
    return table.finish()
  }
  const schema: Row[] = []
  /** `keys` holds the single row's entry in each index that the table's constraints imply. */
  const declare = (table: string, definition: string, root: number, keys: Row[] = []): void => {
    schema.push([
      'table',
      table,
      table,
      root,
      `CREATE TABLE ${/^(gpkg|sqlite)_/.test(table) ? table : quoted(table)} ${definition}`,
    ])
    keys.forEach((key, i) => {
      schema.push(['index', `sqlite_autoindex_${table}_${i + 1}`, table, file.appendIndex(recordOf([...key, 1])), null])
    })
  }

  // An INTEGER PRIMARY KEY is the row id, and is stored as null.
  const systems = new Map<number, Row>([
    [UNDEFINED_CARTESIAN, ['Undefined Cartesian SRS', null, 'NONE', -1, 'undefined', null]],
    [0, ['Undefined geographic SRS', null, 'NONE', 0, 'undefined', null]],
  ])
  for (const listed of crs ? [WGS84, crs] : [WGS84]) {
    const id = systemIdOf(listed)
    systems.set(id, [listed.name, null, listed.epsg === null ? 'NONE' : 'EPSG', id, listed.definition, null])
  }
  const ids = [...systems.keys()].sort((a, b) => a - b)
  const systemRows = ids.map((id) => systems.get(id) as Row)
  declare('gpkg_spatial_ref_sys', SYSTEMS, writeRows(systemRows, ids))

  const contents = [
    name,
    'features',
    name,
    '',
    new Date().toISOString(),
    ...(bounds ?? [null, null, null, null]),
    system,
  ]
  declare('gpkg_contents', CONTENTS, writeRows([contents]), [[name], [name]])
  const geometryRoot = writeRows([[name, 'geom', geometry, system, 0, 0]])
  declare('gpkg_geometry_columns', GEOMETRY_COLUMNS, geometryRoot, [[name, 'geom'], [name]])
  const fields = columns.map(({ type }, i) => `, ${quoted(names[i])} ${SQL_TYPES[type]}`).join('')
  declare(name, `(fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${geometry}${fields})`, roots.features)
  declare('sqlite_sequence', '(name,seq)', writeRows([[name, count]]))

  const extension = [name, 'geom', 'gpkg_rtree_index']
  declare('gpkg_extensions', EXTENSIONS, writeRows([[...extension, RTREE_SPECIFICATION, 'write-only']]), [extension])
  const index = `rtree_${name}_geom`
  schema.push([
    'table',
    index,
    index,
    0,
    `CREATE VIRTUAL TABLE ${quoted(index)} USING rtree(id, minx, maxx, miny, maxy)`,
  ])
  declare(`${index}_node`, '(nodeno INTEGER PRIMARY KEY,data)', roots.node)
  declare(`${index}_rowid`, '(rowid INTEGER PRIMARY KEY,nodeno)', roots.rowid)
  declare(`${index}_parent`, '(nodeno INTEGER PRIMARY KEY,parentnode)', roots.parent)
  for (const [ending, body] of Object.entries(rtreeTriggers(quoted(name), quoted(index)))) {
    schema.push(['trigger', `${index}_${ending}`, name, 0, `CREATE TRIGGER ${quoted(`${index}_${ending}`)} ${body}`])
  }
  return writeRows(schema)
}

/** Short enough for an index entry, and outside the names that SQLite and GeoPackage keep for themselves. */
function tableName(layerName: string): string {
  const name = Array.from(layerName.replaceAll('\0', '')).slice(0, 100).join('')
  return /^(gpkg|sqlite_|rtree_|$)/i.test(name) ? `layer_${name}` : name
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""').replaceAll('\0', '')}"`
}
