import fs from 'node:fs'
import { DuckDBInstance } from '@duckdb/node-api'
import { expect, it } from 'vitest'
import { blockBounds, webMercatorGrid } from '../../../shared/grid/grid'
import { LeafCursor } from '../../../shared/region/leaf-cursor'
import { scratchFolder, writeToBytes } from '../../support/files'
import { seededRandom } from '../../support/random'
import { treeFromCells } from '../../support/rasters'

const file = scratchFolder()('blocks.parquet')

async function query(tree, sql) {
  fs.writeFileSync(file, await writeToBytes(tree, file))
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  const connection = await instance.connect()
  try {
    return (await connection.runAndReadAll(sql.replaceAll('blocks.parquet', file))).getRows()
  } finally {
    connection.closeSync()
    instance.closeSync()
  }
}

it("joins points to blocks with the manual's SQL", async () => {
  const [, sql] = /```sql\n([^`]+)```/.exec(fs.readFileSync(`${__dirname}/../../../docs/warehouse.md`, 'utf8'))
  const random = seededRandom(2)
  const rings = (col, row) => Math.floor(Math.hypot(col - 200, row - 300) / 70) % 4
  const tree = treeFromCells(webMercatorGrid(9), ['Tōkyō', 'b', 'c'], rings)
  const points = Array.from({ length: 1000 }, (_, id) => [id, random.between(-180, 180), random.between(-90, 90)])
  const blocks = []
  for (const leaf = new LeafCursor(tree); leaf.next();) blocks.push([...blockBounds(tree.grid, leaf), leaf.class])
  const expected = points.map(([id, lon, lat]) => {
    const [x, y] = [(lon * Math.PI) / 180, Math.atanh(Math.sin((lat * Math.PI) / 180))].map((angle) => angle * 6378137)
    const block = blocks.find((edges) => x >= edges[0] && y > edges[1] && x < edges[2] && y <= edges[3])
    return [id, tree.legend[block?.[4] - 1] ?? null]
  })
  expect(new Set(expected.map(([, value]) => value)).size).toBe(4)
  const table = `CREATE TABLE points(id INT, lon DOUBLE, lat DOUBLE); INSERT INTO points VALUES (${points.join('),(')});`
  expect(await query(tree, table + sql)).toEqual(expected)
})

it('stores the QUADBIN id as a 64-bit integer', async () => {
  const tree = treeFromCells(webMercatorGrid(6), [1], (col, row) => +(col >> 2 === 9 && row >> 2 === 8))
  expect(await query(tree, "SELECT quadkey, quadbin FROM 'blocks.parquet'")).toEqual([['3001', 5209574053332910079n]])
})

it('keeps Morton order across row groups', async () => {
  const tree = treeFromCells(webMercatorGrid(8), [1, 2], (col, row) => 1 + ((col + row) & 1))
  const sql =
    "SELECT count(*) FROM read_parquet('blocks.parquet', file_row_number = true) WHERE morton = file_row_number"
  expect(await query(tree, sql)).toEqual([[65536n]])
})
