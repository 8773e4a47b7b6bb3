import { expect, test } from 'vitest'
import { WEB_MERCATOR, WGS84 } from '../../../shared/crs/crs'
import { parseCrs } from '../../../shared/crs/parse'
import { createTransform } from '../../../shared/crs/transform'
import { DataError, UsageError } from '../../../shared/jobs/errors'
import { WGS84_PRJ } from '../../support/shapefile'

test.each([WGS84_PRJ, '4326', 'urn:ogc:def:crs:EPSG::4326', '+proj=longlat +datum=WGS84'])(
  '%s is WGS 84',
  async (text) => {
    expect(await parseCrs(text)).toBe(WGS84)
  },
)

test.each(['', 'nonsense', 'EPSG:1', 'GEOGCS["cut', '+proj=utm +zone=99'])('"%s" is refused', async (text) => {
  await expect(parseCrs(text)).rejects.toThrow(UsageError)
})

test('a definition is identified by what it means, not by its name', async () => {
  const { definition, unit } = await parseCrs('EPSG:3424')
  const unnamed = definition.replace(/,AUTHORITY\[[^\]]*\]/g, '')
  expect([unit, (await parseCrs(unnamed)).epsg]).toEqual(['US survey foot', 3424])
  expect((await parseCrs(unnamed.replace('-74.5', '-74.6'))).epsg).toBeNull()
})

test('a point with no place becomes NaN', async () => {
  const points = Float64Array.of(180, 0, 0, 90)
  ;(await createTransform(WGS84, WEB_MERCATOR)).forward(points)
  expect([...points]).toEqual([20037508.342789244, 0, NaN, NaN])
})

test('doubtful datum shifts are reported, and unknown projections refused', async () => {
  const warnings = async (from: string, to: string) =>
    (await createTransform(await parseCrs(from), await parseCrs(to))).warnings
  expect(await warnings('4267', '4326')).toEqual([expect.stringContaining('about 10 m')])
  expect(await warnings('4267', '26715')).toEqual([])
  expect(await warnings('+proj=longlat +ellps=intl', '4326')).toEqual([expect.stringContaining('hundreds of metres')])
  await expect(warnings('+proj=wintri', '4326')).rejects.toThrow(DataError)
})
