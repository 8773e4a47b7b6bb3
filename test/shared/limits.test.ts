import fs from 'node:fs'
import path from 'node:path'
import { afterEach, describe, expect, test } from 'vitest'
import { parseCrs } from '../../shared/crs/parse'
import { UserError } from '../../shared/jobs/errors'
import { inBytes, LIMITS } from '../../shared/jobs/limits'
import { grouped } from '../../shared/jobs/wording'
import { OBJ, TOWNS } from '../fuzz/samples'
import { operate, read, write } from '../fuzz/uses'
import { png, tiff, vectorSamples } from '../support/import-samples'
import { shapefile } from '../support/shapefile'

test('the manual states each limit, and no other', () => {
  const manual = fs.readFileSync(path.join(__dirname, '../../docs/limits.md'), 'utf8')
  const [limits] = manual.split('## When a refusal comes')
  const rows = limits.split('\n').filter((line) => line.startsWith('|'))
  const stated = rows.flatMap((row) => row.match(/(?<= )\d[\d,.]*( [MG]iB)?/g) ?? [])
  const kept = Object.entries(LIMITS).map(([name, limit]) => (name.endsWith('Bytes') ? inBytes(limit) : grouped(limit)))
  expect(stated.sort()).toEqual(kept.sort())
})

// Inputs past these limits would take gigabytes, so the limit is lowered instead. test/reference/limits.test.ts has the rest.
describe('a lowered limit', async () => {
  const real = { ...LIMITS }
  afterEach(() => void Object.assign(LIMITS, real))

  const vectors = { ...(await vectorSamples()), ...shapefile({ ...TOWNS, name: 'a' }) }
  const towns = await read(shapefile(TOWNS))
  const tree = await operate('convert', { input: towns }, { field: 'NAME', depth: 3 })
  const lqt = await write(tree, 'a.lqt')
  const pixels = [1, 2, 3, 4, 5, 6]
  /** A name of its own keeps a file from being found already parsed. */
  let files = 0
  const opening =
    (extension: string, bytes = vectors[`a.${extension}`]) =>
    () =>
      read({ [`${files++}.${extension}`]: bytes })
  const hiding = async () => operate('hidden-edges', { scene: await read({ 'a.obj': Buffer.from(OBJ) }) }, { depth: 3 })

  type Case = [limit: keyof typeof LIMITS, work: string, lowered: number, run: () => Promise<unknown>, message: RegExp]
  const reading = (limit: Case[0], lowered: number, extensions: string, message: RegExp) =>
    extensions.split(' ').map((extension): Case => [limit, `a .${extension}`, lowered, opening(extension), message])

  test.each<Case>([
    ...reading('vertices', 2, 'shp geojson topojson gpkg fgb kml csv', /over 2 vertices.* split the layer/i),
    ...reading('features', 0, 'shp geojson gpkg fgb kml csv', /over 0 (features|parts).*Split the layer/),
    ...reading('featureVertices', 2, 'topojson gpkg fgb', /a feature of over 2 vertices/),
    ...reading('featureParts', 0, 'gpkg csv', /a feature of over 0 parts/),
    ...reading('textItems', 3, 'geojson kml csv', /over 3 numbers/),
    ...reading('fields', 1, 'geojson fgb kml csv', /over 1 (fields|columns)/),
    ...reading('attributeBytes', 8, 'geojson gpkg fgb kml', /of attributes, the limit/),
    ...reading('textBytes', 20, 'geojson topojson kml csv', /of text( in one object)?, the limit/),
    ['classes', 'a raster', 3, opening('tif', tiff(pixels)), /over 3 values/],
    ['rasterBandBytes', 'a PNG', 5, opening('png', png(pixels, {}, { interlace: 'Adam7' })), /without interlacing/],
    ['blocks', 'an .lqt', 3, opening('lqt', lqt), /over 3 blocks.*smaller depth/],
    ['classes', 'an .lqt', 1, opening('lqt', lqt), /over 1 classes/],
    [
      'classes',
      'convert',
      1,
      () => operate('convert', { input: towns }, { field: 'NAME', depth: 3 }),
      /values of NAME/,
    ],
    ['classes', 'patches', 1, () => operate('patches', { input: tree }), /over 1 patches.*Sieve/],
    ['listedBlocks', 'patches', 20, () => operate('patches', { input: tree }), /Depth [12] would fit/],
    ['vertices', 'polygonize', 3, () => operate('polygonize', { input: tree }), /outline has over 3 vertices/],
    ['features', 'an export', 3, () => write(tree, 'a.gpkg'), /GeoParquet or CSV.*lower the depth by/],
    ['fileBytes', 'an export in memory', 9, () => write(tree, 'a.csv'), /desktop app/],
    ['faces', 'a scene', 1, hiding, /over 1 faces/],
    ['corners', 'a scene', 7, hiding, /over 7 corners/],
    ['faceCorners', 'a scene', 4, hiding, /4 corners at most/],
  ])('of %s stops %s', async (limit, _work, lowered, run, message) => {
    await run()
    Object.assign(LIMITS, { [limit]: lowered })
    const error = await run().catch((thrown: unknown) => thrown)
    expect(error).toBeInstanceOf(UserError)
    expect((error as Error).message).toMatch(message)
  })
})

test('a name of any length is cut to fit a shapefile, and stays out of messages', async () => {
  const name = 'ö'.repeat(200_000)
  const point = {
    type: 'Feature',
    properties: { [name]: 1, [`${name}b`]: 2 },
    geometry: { type: 'Point', coordinates: [1, 2] },
  }
  const exported = await write(await read({ 'a.geojson': Buffer.from(JSON.stringify(point)) }), 'a.zip')
  expect(await read({ 'a.zip': exported })).toMatchObject({
    table: { fields: [{ name: 'ööööö' }, { name: 'öööö_1' }] },
  })
  expect((await parseCrs(TOWNS.prj!.replace('UTM 33N', name))).name).toHaveLength(501)
})
