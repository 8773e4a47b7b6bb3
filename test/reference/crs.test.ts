import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { WGS84, type Crs } from '../../shared/crs/crs'
import { parseCrs } from '../../shared/crs/parse'
import { createTransform } from '../../shared/crs/transform'
import { openLayer, realFiles } from '../support/real-layers'
import { cannotRun, dataPath, runTool } from '../support/reference'

function gdalMove(from: string, to: string, points: number[]) {
  const input = points.map((value, i) => `${value}${i % 2 ? '\n' : ' '}`).join('')
  const output = execFileSync('gdaltransform', ['-s_srs', from, '-t_srs', to, '-output_xy'], {
    input,
    encoding: 'utf8',
  })
  return output.trim().split(/\s+/).map(Number)
}

async function metresOff(crs: Crs, points: number[], degrees: number[]) {
  const ours = Float64Array.from(points)
  ;(await createTransform(crs, WGS84)).forward(ours)
  return Math.max(...ours.map((value, i) => Math.abs(value - degrees[i]) * WGS84.metresPerUnit))
}

/** These have no CRS, or in the case of chinese-ldid one point, at a latitude of 625°. */
const UNPLACED = /^(big5|chinese-ldid|chicago|mexico|no-dbf|several-layers)\./
/** Metres. GDAL picks a datum shift for each point, and applies none outside the shift's area. */
const ALLOWED: Record<string, number> = { 'nad27-points.shp': 400, 'tokyo.shp': 15, 'world-robinson.shp': 50 }

describe.skipIf(cannotRun('positions against GDAL', 'data', 'gdaltransform'))('coordinate systems', () => {
  test.each(realFiles().filter((name) => !UNPLACED.test(name)))('%s lies where GDAL puts it', async (name) => {
    const { crs, geometry } = await openLayer(dataPath(`real/${name}`))
    const step = Math.ceil(geometry.coordinates.length / 100)
    const points = [...geometry.coordinates.filter((_, i) => (i >> 1) % step === 0)]
    const degrees = gdalMove(crs!.definition, 'EPSG:4326', points)
    expect(await metresOff(crs!, points, degrees)).toBeLessThan(ALLOWED[name] ?? 0.01)
  })

  test.each([
    [26986, -71, 42, 0.01],
    [3424, -74.5, 40, 0.01],
    [25832, 10, 50, 0.01],
    [2154, 3, 46, 0.01],
    [3035, 20, 55, 0.01],
    [5070, -100, 40, 0.01],
    [3031, 40, -75, 0.01],
    [3413, -40, 75, 0.01],
    [3395, 20, 60, 0.01],
    [6933, 20, 60, 0.01],
    [3375, 102, 4, 0.01],
    [2056, 8, 47, 0.1],
    [28992, 5, 52, 0.5],
    [27700, -1, 52, 0.1],
    [31467, 9, 50, 5],
    [27572, 2, 47, 5],
    [4807, 2, 47, 5],
    [5514, 15, 50, 12],
    [23030, -3, 40, 15],
    [30166, 136, 35, 15],
    [26715, -93, 40, 15],
  ])('EPSG:%i is placed, and known again in each dialect', async (code, longitude, latitude, allowed) => {
    const point = gdalMove('EPSG:4326', `EPSG:${code}`, [longitude, latitude])
    const dialects = ['wkt_esri', 'wkt2_2019'].map((dialect) => runTool('gdalsrsinfo', '-o', dialect, `EPSG:${code}`))
    for (const text of [`EPSG:${code}`, ...dialects, dialects[1].replaceAll('"EPSG"', '"OTHER"')]) {
      const crs = await parseCrs(text)
      expect(await metresOff(crs, point, [longitude, latitude])).toBeLessThan(allowed)
      expect(crs.epsg).toBe(code)
    }
  })

  test.each([
    '+proj=utm +zone=33 +south +ellps=intl +towgs84=-87,-98,-121',
    '+proj=lcc +lat_1=-10 +lat_2=-30 +lon_0=12 +x_0=1000 +datum=WGS84 +units=us-ft',
    '+proj=merc +lat_ts=20 +datum=WGS84',
    '+proj=sinu +R=6371007.181',
  ])('GDAL takes the WKT made from %s to mean the same', async (text) => {
    const crs = await parseCrs(text)
    const point = gdalMove('EPSG:4326', text, [14, -20])
    expect(crs.definition).toMatch(/^PROJCS/)
    expect(gdalMove('EPSG:4326', crs.definition, [14, -20])).toEqual(point.map((value) => expect.closeTo(value, 3)))
    expect(await metresOff(crs, point, [14, -20])).toBeLessThan(0.01)
  })
})
