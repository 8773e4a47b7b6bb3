import { DataError, UsageError } from '../../jobs/errors'
import { didYouMean } from '../../jobs/suggestion'
import { looksLikeWkt } from '../features/parse-wkt'
import type { ReadOptions } from '../format'
import type { TextTable } from './parse-table'

/** Column numbers. `degrees` is what their names say. */
export type GeometryColumns = { wkt: number } | { x: number; y: number; degrees: boolean }

const LONGITUDE = /^(lon|long|lng|longitude|longitud|longitudine|laengengrad|langengrad|долгота|经度|経度)$/
const LATITUDE = /^(lat|latitude|latitud|latitudine|breitengrad|широта|纬度|緯度)$/
/** In order of preference. */
const AXES: readonly [x: RegExp, y: RegExp][] = [
  [LONGITUDE, LATITUDE],
  [/^(x|xcoord|xcoordinate|coordx|pointx|xpos|posx)$/, /^(y|ycoord|ycoordinate|coordy|pointy|ypos|posy)$/],
  [/^(easting|eastings|east|rechtswert|ostwert)$/, /^(northing|northings|north|hochwert|nordwert)$/],
]
const WKT_NAME = /^(wkt|wktgeom|wktgeometry|geom|thegeom|geometry|shape)$/
const SAMPLE_ROWS = 200

/** "Start Latitude (°N)" and "startLatitude" have the words start and latitude. */
function wordsOf(name: string): string[] {
  const plain = name
    .slice(0, 100)
    .replace(/[([].*/, '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
  return (
    plain
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  )
}

function plainName(name: string): string {
  return wordsOf(name).join('')
}

/** Pairs of columns whose names differ only in the axis. A pair with no other words comes alone. */
function coordinatePairs(header: readonly string[]): [x: number, y: number][] {
  const words = header.map(wordsOf)
  for (const axes of AXES) {
    const [x, y] = axes.map((axis) => words.findIndex((name) => axis.test(name.join(''))))
    if (x >= 0 && y >= 0) return [[x, y]]
  }
  for (const axes of AXES) {
    const [xs, ys] = axes.map((axis) =>
      words.map((name) =>
        name.some((word) => axis.test(word)) ? name.filter((word) => !axis.test(word)).join(' ') : null,
      ),
    )
    const pairs = xs.flatMap((rest, x): [number, number][] => {
      const y = rest === null ? -1 : ys.indexOf(rest)
      return y < 0 || y === x ? [] : [[x, y]]
    })
    if (pairs.length > 0) return pairs
  }
  return []
}

export function namesGeometry(cells: string[], { xColumn, wktColumn }: ReadOptions = {}): boolean {
  const chosen = (xColumn ?? wktColumn)?.trim().toLowerCase()
  if (chosen !== undefined) return cells.some((cell) => cell.trim().toLowerCase() === chosen)
  return coordinatePairs(cells).length > 0 || cells.some((cell) => WKT_NAME.test(plainName(cell)))
}

export function findGeometry({ header, rows }: TextTable, options: ReadOptions, fileName: string): GeometryColumns {
  const { xColumn, yColumn, wktColumn } = options
  const names = header.map((name) => name.trim())
  const listing = `Its columns are ${names
    .slice(0, 40)
    .map((name) => name.slice(0, 40))
    .join(', ')}.`
  const indexOf = (wanted: string): number => {
    const index = names.includes(wanted)
      ? names.indexOf(wanted)
      : names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase())
    if (index >= 0) return index
    throw new DataError(`${fileName} has no column "${wanted}".${didYouMean(wanted, names)} ${listing}`)
  }
  const points = (x: number, y: number): GeometryColumns => {
    const says = (column: number, axis: RegExp): boolean => wordsOf(names[column]).some((word) => axis.test(word))
    return { x, y, degrees: says(x, LONGITUDE) && says(y, LATITUDE) }
  }
  if (xColumn !== undefined || yColumn !== undefined) {
    if (xColumn !== undefined && yColumn !== undefined && wktColumn === undefined)
      return points(indexOf(xColumn), indexOf(yColumn))
    throw new UsageError('Give both --x-column and --y-column, or else --wkt-column.')
  }
  if (wktColumn !== undefined) return { wkt: indexOf(wktColumn) }

  const sample = rows.slice(0, SAMPLE_ROWS)
  const shaped = [...names.keys()].filter((column) => sample.some((row) => looksLikeWkt(row[column])))
  const isNamedWkt = (column: number): boolean => WKT_NAME.test(plainName(names[column]))
  const wkt = shaped.find(isNamedWkt) ?? shaped.at(0)
  const pairs = coordinatePairs(names)
  // Points that are given both ways are read from the columns, whose names may tell the CRS.
  const twice = wkt !== undefined && pairs.length === 1 && sample.every((row) => /^(POINT|$)/i.test(row[wkt]))
  if (wkt !== undefined && !twice) return { wkt }
  if (pairs.length === 1) return points(...pairs[0])
  const named = [...names.keys()].find(isNamedWkt)
  if (named !== undefined && pairs.length === 0) return { wkt: named }
  throw new DataError(
    `${fileName} has ${pairs.length > 1 ? 'several pairs of' : 'no known'} coordinate columns. ` +
      `Name them with --x-column and --y-column, or --wkt-column. ${listing}`,
  )
}
