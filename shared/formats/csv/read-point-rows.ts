import { DataError } from '../../jobs/errors'
import { createTable, type AttributeTable } from '../../vector/attribute-table'
import type { VectorLayer } from '../../vector/layer'
import { explainingDamage } from '../damage'
import { declaredCrs, sidecarCrs } from '../declared-crs'
import type { Share } from '../features/collector'
import type { ReadRequest } from '../format'
import { findGeometry, namesGeometry } from './find-geometry'
import { readTable, type TextTable } from './parse-table'
import { checkOneSrid, readShapes } from './read'

export interface PointRows extends Pick<VectorLayer, 'name' | 'geometry' | 'bounds' | 'crs' | 'table'> {
  /** Whether the columns are named as longitude and latitude. That alone sets no CRS here. */
  namesDegrees: boolean
}

/** Reads a table of points in order to write it again: every row and heading stays, and every cell stays text. */
export async function readPointRows(request: ReadRequest): Promise<PointRows> {
  const { file, options } = request
  const text = await readTable(await file.read(), request, (cells) => namesGeometry(cells, options))
  const columns = findGeometry(text, options, file.name)
  const { shares, srids } = await explainingDamage(file.name, () => readShapes(text, columns, request))
  if (shares.length > 1) throw new DataError(`${file.name} holds other shapes than points. Take those rows out.`)
  if (options.sourceCrs === undefined) checkOneSrid(srids, file.name)
  const [{ geometry, bounds }]: Share[] = shares
  return {
    name: file.name,
    geometry,
    bounds,
    crs: (await sidecarCrs(request)) ?? (await declaredCrs([...srids].map(String), request)),
    table: cellsOf(text),
    namesDegrees: 'degrees' in columns && columns.degrees,
  }
}

/** Cells that lie past the header get columns without a name. */
function cellsOf({ header, rows }: TextTable): AttributeTable {
  const width = rows.reduce((most, row) => Math.max(most, row.length), header.length)
  const fields = Array.from({ length: width }, (_, index) => ({ name: header[index] ?? '', type: 'text' as const }))
  return createTable(fields, rows.length, (index) => rows.map((row) => row[index] ?? ''))
}
