import fs from 'node:fs'
import { coordAll } from '@turf/turf'
import { describe, expect, test } from 'vitest'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { listLayers } from '../../shared/formats/read'
import { createJob } from '../../shared/jobs/job'
import { openLayer, realFiles } from '../support/real-layers'
import { cannotRun, dataPath, gdalPath, runTool } from '../support/reference'

describe.skipIf(cannotRun('reading real shapefiles', 'data', 'ogr2ogr'))('shapefiles', () => {
  // GDAL does not open a shapefile without an index.
  test.each(realFiles().filter((name) => name !== 'no-dbf.zip'))('%s reads as in GDAL', async (name) => {
    const file = dataPath(`real/${name}`)
    for (const layerName of await listLayers(sourceFilesAt(file), createJob())) {
      const { geometry, table } = await openLayer(file, layerName)
      const { features } = JSON.parse(runTool('ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', gdalPath(file), layerName))
      expect(geometry.featureStarts.length - 1).toBe(features.length)
      for (const [index, feature] of features.entries()) {
        const [start, end] = [index, index + 1].map((at) => 2 * geometry.partStarts[geometry.featureStarts[at]])
        // GDAL regroups rings, so the values are compared in sorted order.
        const ours = geometry.coordinates.slice(start, end).sort()
        const theirs = Float64Array.from(coordAll(feature).flatMap(([x, y]) => [x, y])).sort()
        expect(ours.length).toBe(theirs.length)
        expect(ours.findIndex((value, i) => !(Math.abs(value - theirs[i]) < 1e-7))).toBe(-1)
        const row = table.fields.map((field, column) => [field.name, table.column(column)[index]])
        expect(Object.fromEntries(row)).toEqual(feature.properties)
      }
    }
  })

  test('a lone .shp opens', async () => {
    const { geometry, table } = await openLayer(dataPath('real/no-dbf.zip'))
    expect(geometry.coordinates.length).toBeGreaterThan(0)
    expect(table.fields).toEqual([])
  })

  test('each awkward shapefile has the expected names and the bounds of the clean one', async () => {
    const { cells } = JSON.parse(fs.readFileSync(dataPath('awkward/expected.json'), 'utf8'))
    const clean = await openLayer(dataPath('awkward/clean.shp'))
    for (const name of Object.keys(cells).filter((other) => /\.(shp|zip)$/i.test(other))) {
      const { table, bounds, geometry, crs } = await openLayer(dataPath(`awkward/${name}`))
      const names = table
        .column(table.fields.findIndex((field) => field.name === 'name'))
        .filter((_, row) => geometry.featureStarts[row + 1] > geometry.featureStarts[row])
      expect([name, new Set(names), bounds, crs]).toEqual([
        name,
        new Set(Object.keys(cells[name])),
        clean.bounds,
        clean.crs,
      ])
    }
  })
})
