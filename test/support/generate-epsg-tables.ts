// Rewrites the tables in shared/crs/epsg from the EPSG dataset in PROJ's database. It needs GDAL and Python:
//
//     npx tsx test/support/generate-epsg-tables.ts /usr/share/proj/proj.db
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { fingerprint } from '../../shared/crs/epsg/fingerprint'
import { datumKey } from '../../shared/crs/system'
import { readWkt } from '../../shared/crs/wkt'

/** EPSG operations for datums whose widest shift is not the one for where most of their data lies. */
const PREFERRED_SHIFTS = [1173, 1133, 1314, 1777, 15484, 1188, 1149, 1150, 15929, 1618, 1660, 1623]
/** Arc-seconds, and parts per million, in each EPSG unit that shifts use. */
const ROTATION_UNITS: Record<number, number> = {
  9104: 1,
  1031: 0.001,
  9109: 0.206264806247,
  9101: 206264.806247,
  9113: 0.324,
}
const SCALE_UNITS: Record<number, number> = { 9202: 1, 1028: 0.001, 9201: 1e6 }

const database = process.argv[2]
const run = (tool: string, ...args: string[]) =>
  execFileSync(tool, args, { encoding: 'utf8', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'ignore'] })

function query(file: string, sql: string): Record<string, any>[] {
  const { features } = JSON.parse(run('ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', file, '-sql', sql))
  return features.map((feature: { properties: object }) => feature.properties)
}

function save(name: string, data: unknown): void {
  fs.writeFileSync(`shared/crs/epsg/${name}.json`, `${JSON.stringify(data, null, 2)}\n`)
}

/** PROJ's tools take one code a process, so its C library is called instead. 4 is PJ_WKT1_GDAL. */
const WKT_OF_CODES = `
import ctypes as c, ctypes.util, sys
proj = c.CDLL(ctypes.util.find_library('proj'))
proj.proj_create.restype = c.c_void_p
proj.proj_as_wkt.restype = c.c_char_p
options = (c.c_char_p * 2)(b'MULTILINE=NO', None)
for code in sys.argv[1:]:
    crs = c.c_void_p(proj.proj_create(None, b'EPSG:' + code.encode()))
    print((proj.proj_as_wkt(None, crs, 4, options) or b'').decode())
`

/** PROJ writes axes only for the east-north Krovak systems, which would leave the mirrored ones looking the same. */
function withKrovakAxes(wkt: string): string {
  if (!wkt.includes('PROJECTION["Krovak"]') || wkt.includes('AXIS')) return wkt
  return wkt.replace(/,AUTHORITY\["EPSG","\d+"\]\]$/, ',AXIS["Southing",SOUTH],AXIS["Westing",WEST]$&')
}

function definitionsOf(codes: number[]): Map<number, string> {
  const sorted = [...codes].sort((a, b) => a - b)
  const lines = run('python3', '-c', WKT_OF_CODES, ...sorted.map(String))
    .split('\n')
    .map(withKrovakAxes)
  return new Map(sorted.flatMap((code, i) => (/^(GEOGCS|PROJCS)/.test(lines[i]) ? [[code, lines[i]] as const] : [])))
}

function saveSystems(definitions: Map<number, string>): void {
  const table = { geographic: [] as string[], templates: [] as string[], projected: [] as string[] }
  for (const [code, wkt] of definitions) {
    const parts = /^PROJCS\["([^"]*)",GEOGCS.*"(\d+)"\]\],(PROJECTION.*),AUTHORITY\["EPSG","\d+"\]\]$/.exec(wkt)
    if (wkt.startsWith('GEOGCS')) table.geographic.push(`${code}|${wkt}`)
    if (!parts || !definitions.has(Number(parts[2]))) continue
    const values: string[] = []
    const template = parts[3].replace(/(?<=PARAMETER\["[^"]*",)[^\]]*/g, (value) => (values.push(value), '#'))
    if (!table.templates.includes(template)) table.templates.push(template)
    table.projected.push([code, parts[1], parts[2], table.templates.indexOf(template), ...values].join('|'))
  }
  save('systems', table)
}

function shiftOf(row: Record<string, any>): number[] {
  const metres = [row.tx, row.ty, row.tz].map(
    (value) => value * (Number(row.translation_uom_code) === 1025 ? 0.001 : 1),
  )
  if (typeof row.rx !== 'number') return metres
  const seconds = ROTATION_UNITS[row.rotation_uom_code] * (Number(row.method_code) === 9607 ? -1 : 1)
  const rest = [
    row.rx * seconds,
    row.ry * seconds,
    row.rz * seconds,
    row.scale_difference * SCALE_UNITS[row.scale_difference_uom_code],
  ]
  return [...metres, ...rest].map((value) => Number(value.toFixed(7)))
}

/** Returns the keys of each datum's names, by the datum's code. */
function saveDatums(wktNames: Map<number, string>): Map<number, string[]> {
  const aliases = query(
    database,
    "SELECT code + 0 AS datum, alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND source = 'ESRI'",
  )
  // ETRS89 (4258) is within a metre of WGS 84. The widest shift comes first, then the most accurate.
  const shifts = query(
    database,
    `SELECT g.datum_code + 0 AS datum, accuracy, method_code, tx, ty, tz, rx, ry, rz, scale_difference,
       translation_uom_code, rotation_uom_code, scale_difference_uom_code
     FROM helmert_transformation_table h
     JOIN geodetic_crs g ON g.auth_name = h.source_crs_auth_name AND g.code = h.source_crs_code
     JOIN usage u ON u.object_table_name = 'helmert_transformation' AND u.object_auth_name = 'EPSG' AND u.object_code = h.code
     JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
     WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND target_crs_code IN (4326, 4258) AND method_code IN (9603, 9606, 9607)
     ORDER BY h.code IN (${PREFERRED_SHIFTS.join(',')}) DESC, accuracy > 100,
       (north_lat - south_lat) * (east_lon - west_lon + 360 * (east_lon < west_lon)) DESC, accuracy, h.code DESC`,
  )
  const datums = query(
    database,
    "SELECT code + 0 AS datum, name FROM geodetic_datum WHERE auth_name = 'EPSG' ORDER BY deprecated, 1",
  )
  const keys = new Map<number, string[]>()
  const twins = new Map<number, number>()
  const rows = datums.map(({ datum, name }) => {
    const names = [
      name,
      wktNames.get(datum) ?? name,
      ...aliases.filter((row) => row.datum === datum).map((row) => row.alt_name),
    ]
    keys.set(datum, [...new Set(names.map(datumKey))])
    // "Nouvelle Triangulation Francaise (Paris)" is the same datum, counted from another meridian.
    const twin = datums.find(
      (other) =>
        other.name ===
        name.replace(/ \((Paris|Ferro|Rome|Madrid|Lisbon|Oslo|Jakarta|Bern|Brussels|Stockholm|Bogota|Athens)\)$/, ''),
    )
    if (twin && twin.datum !== datum) twins.set(datum, twin.datum)
    const shift = shifts.find((row) => row.datum === (twin?.datum ?? datum))
    return [name, shift?.accuracy ?? 0, shift ? shiftOf(shift).join(',') : '', ...keys.get(datum)!].join('|')
  })
  save('datums', rows)
  // ESRI names such a datum after its twin.
  for (const [datum, twin] of twins) keys.get(datum)!.push(...keys.get(twin)!)
  return keys
}

// Where several codes mean the same, the current one with the plainest name comes first, and is the one identified.
const listed = query(
  database,
  `SELECT code + 0 AS epsg, datum_code + 0 AS datum, deprecated + 0 AS old, length(name) AS size FROM geodetic_crs
   WHERE auth_name = 'EPSG' AND type = 'geographic 2D' AND code < 100000
   UNION SELECT p.code + 0, g.datum_code + 0, p.deprecated + 0, length(p.name) FROM projected_crs p
   JOIN geodetic_crs g ON g.auth_name = p.geodetic_crs_auth_name AND g.code = p.geodetic_crs_code
   WHERE p.auth_name = 'EPSG' AND p.code < 100000 ORDER BY 3, 4, 1`,
)
const definitions = definitionsOf(listed.map(({ epsg }) => epsg))
const systems = listed.flatMap(({ epsg, datum, old }) => {
  const system = readWkt(definitions.get(epsg) ?? '')
  return system ? [{ epsg, datum, old, system }] : []
})
saveSystems(definitions)
const keys = saveDatums(new Map(systems.map(({ datum, system }) => [datum, system.datum.name])))
const codes = new Map<string, number>()
for (const { epsg, datum, system } of systems.filter(({ old, system }) => !old && system.projection?.terms !== null)) {
  for (const name of keys.get(datum) ?? []) {
    const key = fingerprint({ ...system, datum: { ...system.datum, name } })
    if (!codes.has(key)) codes.set(key, epsg)
  }
}
save('fingerprints', [...codes].map((pair) => pair.join('=')).join(' '))
