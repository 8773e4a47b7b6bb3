import fs from 'node:fs'
import path from 'node:path'
import { unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { listLayers, readDataset } from '../../shared/formats/read'
import { createJob } from '../../shared/jobs/job'
import { rasterize } from '../../shared/rasterize/rasterize'
import { reportOf } from '../support/command'
import { scratchFolder } from '../support/files'
import { denseClasses } from '../support/rasters'
import { cannotRun, dataPath, runTool } from '../support/reference'

const scratch = scratchFolder()
const DEPTH = 11

describe.skipIf(cannotRun('the comparison with gdal_rasterize', 'data', 'gdal_rasterize'))('real layers', () => {
  it('have the cells that gdal_rasterize gives', async () => {
    const files = fs.readdirSync(dataPath('real')).filter((name) => /\.(shp|zip)$/.test(name))
    const compared: string[] = []
    for (const name of files) {
      const sources = sourceFilesAt(dataPath(`real/${name}`))
      const layers = await listLayers(sources, createJob())
      for (const layerName of layers) {
        const layer = await readDataset(sources, { layer: layerName }, createJob())
        if (layer.kind !== 'vector' || layer.geometry.type !== 'polygon' || !layer.bounds) continue

        // Margins in irrational proportions keep cell centres off the edges, where GDAL breaks ties its own way.
        const [west, south, east, north] = layer.bounds
        const side = Math.max(east - west, north - south) * Math.sqrt(1.1)
        const [left, top] = [west - side / (31 * Math.PI), north + side / (29 * Math.E)]
        const extent: typeof layer.bounds = [left, top - side, left + side, top]
        // Each feature is its own class, so a cell given to the wrong one shows.
        const values = Array.from({ length: layer.table.rowCount }, (_, feature) => feature + 1)
        const grid = { extent, depth: DEPTH, crs: layer.crs }
        const tree = await rasterize(
          { geometry: layer.geometry, values, grid, rule: 'center', overlap: 'last' },
          createJob(),
        )

        const raster = scratch(`${compared.length}.raw`)
        runTool(
          'gdal_rasterize',
          ...[
            '--config',
            'SHAPE_RESTORE_SHX',
            name === 'no-dbf.zip' ? 'YES' : 'NO',
            '-q',
            '-of',
            'ENVI',
            '-ot',
            'Int32',
            '-a',
            'number',
          ],
          ...['-sql', `SELECT FID + 1 AS number FROM "${layer.name}"`, '-te', ...extent, '-ts', 1 << DEPTH, 1 << DEPTH],
          ...[copyForGdal(name), raster],
        )
        const expected = new Int32Array(new Uint8Array(fs.readFileSync(raster)).buffer)
        const found = denseClasses(tree, DEPTH)
        expect(
          expected.some((number) => number > 0),
          name,
        ).toBe(true)
        expect(found.length).toBe(expected.length)
        expect(found.filter((number, cell) => number !== expected[cell]).length, `${name}: cells that differ`).toBe(0)
        compared.push(name)
      }
    }
    expect(compared).toEqual(
      expect.arrayContaining(['massachusetts-towns.zip', 'holes.shp', 'world-110m.shp', 'no-dbf.zip']),
    )
  })

  /** GDAL gets a copy, since it writes the index that one layer lacks. Asked to, it would rewrite the others' too. */
  function copyForGdal(name: string) {
    const file = dataPath(`real/${name}`)
    const folder = scratch(`${name}.folder`)
    fs.mkdirSync(folder, { recursive: true })
    const files: [string, Uint8Array][] = name.endsWith('.zip')
      ? Object.entries(unzipSync(fs.readFileSync(file)))
      : sourceFilesAt(file).map((source) => [source.name, fs.readFileSync(source.name)])
    for (const [entry, bytes] of files) {
      if (bytes.length > 0) fs.writeFileSync(path.join(folder, path.basename(entry)), bytes)
    }
    return folder
  }
})

describe.skipIf(cannotRun('the awkward files', 'data'))('awkward files', () => {
  it('give the expected cells', async () => {
    const { field, depth, extent, cells } = JSON.parse(fs.readFileSync(dataPath('awkward/expected.json'), 'utf8'))
    for (const [name, expected] of Object.entries(cells)) {
      const settings = ['--field', field, '--depth', depth, `--extent=${extent}`, '--overwrite']
      const { classes } = await reportOf('convert', dataPath(`awkward/${name}`), '-o', scratch('a.lqt'), ...settings)
      expect(Object.fromEntries(classes.map((entry: any) => [entry.value, entry.cells])), name).toEqual(expected)
    }
  })
})
