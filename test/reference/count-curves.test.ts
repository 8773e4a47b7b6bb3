import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { FeatureCollector } from '../../shared/formats/features/collector'
import { readDataset } from '../../shared/formats/read'
import { createJob } from '../../shared/jobs/job'
import { LIMITS } from '../../shared/jobs/limits'
import type { VectorLayer } from '../../shared/vector/layer'
import { folderWith } from '../support/folder-with'
import { cannotRun } from '../support/reference'

const SHAPES = [
  'CURVEPOLYGON (CIRCULARSTRING (0 0,4 0,0 0),(1 0,2 1,3 0,1 0))',
  'CURVEPOLYGON Z (COMPOUNDCURVE Z (CIRCULARSTRING Z (0 0 1,1 1 1,2 0 1,3 -2 1,5 1 1),(5 1 1,5 5 1,0 0 1)))',
  'MULTISURFACE (((0 0,1 0,0 1,0 0)),CURVEPOLYGON (COMPOUNDCURVE ((2 0,9 9,0 0),CIRCULARSTRING (0 0,1 0,2 0))))',
  'POLYGON ((0 0,1 0,0 1,0 0))',
]

const real = { ...LIMITS }
afterEach(() => {
  Object.assign(LIMITS, real)
  vi.restoreAllMocks()
})

describe.skipIf(cannotRun('the count of curves', 'ogr2ogr'))('the vertices of curves that GDAL wrote', () => {
  test.each(['gpkg', 'fgb', 'csv'])('are counted exactly in a .%s before any is drawn', async (extension) => {
    const folder = folderWith({ 'source.csv': `n,WKT\n${SHAPES.map((wkt, n) => `${n},"${wkt}"\n`).join('')}` })
    const file = path.join(folder, `a.${extension}`)
    const options = { gpkg: [], fgb: ['-lco', 'SPATIAL_INDEX=NO'], csv: [] }[extension]!
    execFileSync('ogr2ogr', [...options, file, path.join(folder, 'source.csv')])
    const open = async () => (await readDataset(sourceFilesAt(file), {}, createJob())) as VectorLayer
    const { coordinates, partStarts } = (await open()).geometry
    const vertices = coordinates.length / 2 + partStarts.length - 1
    expect(vertices).toBeGreaterThan(700)

    Object.assign(LIMITS, { vertices })
    await open()
    Object.assign(LIMITS, { vertices: vertices - 1 })
    const collected = vi.spyOn(FeatureCollector.prototype, 'addPart')
    await expect(open()).rejects.toThrow('Its first 3 features would fit')
    expect(collected).not.toHaveBeenCalled()
  })
})
