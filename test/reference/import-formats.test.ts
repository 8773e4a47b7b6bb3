import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { WGS84 } from '../../shared/crs/crs'
import { createTransform } from '../../shared/crs/transform'
import { listLayers, readDataset } from '../../shared/formats/read'
import { createJob } from '../../shared/jobs/job'
import type { RegionTree } from '../../shared/region/tree'
import type { VectorLayer } from '../../shared/vector/layer'
import { scratchFolder } from '../support/files'
import { denseValues, expectWellFormed } from '../support/rasters'
import { openLayer } from '../support/real-layers'
import { cannotRun, dataPath, gdalPath, runTool } from '../support/reference'

const scratch = scratchFolder()
const words = (text: string) => text.split(' ').filter(Boolean)
let made = 0
const fresh = (extension: string) => scratch(`made${made++}.${extension}`)

function copyOf(name: string) {
  fs.copyFileSync(dataPath(`real/${name}`), scratch(name))
  return gdalPath(scratch(name))
}

/** Each feature's vertex count and coordinate sums, which do not depend on how its rings are ordered or wound. */
function outlines({ geometry: { type, coordinates, partStarts, featureStarts } }: VectorLayer) {
  return Array.from(featureStarts.subarray(1), (end, feature) => {
    const sums = [0, 0, 0]
    for (let part = featureStarts[feature]; part < end; part++) {
      for (let vertex = partStarts[part] + Number(type === 'polygon'); vertex < partStarts[part + 1]; vertex++) {
        for (const [i, value] of [1, coordinates[2 * vertex], coordinates[2 * vertex + 1]].entries()) sums[i] += value
      }
    }
    return sums
  })
}

function expectSameFeatures(found: VectorLayer, expected: VectorLayer) {
  expect(found.geometry.type).toBe(expected.geometry.type)
  const near = (value: number) => expect.closeTo(value, 3)
  expect(outlines(found)).toEqual(outlines(expected).map((sums) => sums.map(near)))
  expect(expected.table.fields.length).toBeGreaterThan(0)
  for (const [index, { name, type }] of expected.table.fields.entries()) {
    const own = found.table.fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase())
    // Text formats cannot tell the text "12" from the number.
    const plain = (value: unknown) => (typeof value === 'number' && type === 'text' ? String(value) : value)
    const values = expected.table
      .column(index)
      .map((value) => (type === 'real' && value ? near(value as number) : value))
    if (own < 0) expect(new Set(values), name).toEqual(new Set([null]))
    else expect(found.table.column(own).map(plain), name).toEqual(values)
  }
}

describe.skipIf(cannotRun('reading what ogr2ogr writes', 'data', 'ogr2ogr'))('vector files from GDAL', () => {
  const formats = [
    ['geojson', ''],
    ['geojsonl', '-f GeoJSONSeq -lco COORDINATE_PRECISION=12'],
    ['geojsons', '-f GeoJSONSeq -lco RS=YES -lco COORDINATE_PRECISION=12'],
    ['gpkg', '-dim XYZM -nlt GEOMETRY'],
    ['fgb', '-lco SPATIAL_INDEX=NO -nlt GEOMETRY'],
    ['kml', '-f KML'],
    ['kmz', '-f LIBKML'],
    ['csv', '-lco GEOMETRY=AS_WKT -lco SEPARATOR=SEMICOLON'],
  ]
  describe.each(['new-jersey-counties.zip', 'train-stations.zip', 'codepage.zip'])('%s', (name) => {
    it.each(formats)('as .%s', async (extension, options) => {
      const [source, target] = [fresh('shp'), fresh(extension)]
      const degrees = /km|geojson[ls]/.test(extension) ? '-t_srs EPSG:4326' : ''
      const thinned = name.startsWith('new-jersey') ? '-simplify 200' : ''
      runTool('ogr2ogr', ...words(`-lco ENCODING=UTF-8 ${degrees} ${thinned}`), source, copyOf(name))
      runTool('ogr2ogr', ...words(options), target, source)
      const [found, expected] = [await openLayer(target), await openLayer(source)]
      expectSameFeatures(found, expected)
      if (extension !== 'csv' && (expected.crs?.epsg || extension !== 'geojson'))
        expect(found.crs?.epsg).toBe(expected.crs?.epsg)
    })
  })

  it('skips the index of a FlatGeobuf', async () => {
    const target = fresh('fgb')
    runTool('ogr2ogr', '-nlt', 'PROMOTE_TO_MULTI', target, copyOf('massachusetts-towns.zip'))
    const [found, expected] = [await openLayer(target), await openLayer(dataPath('real/massachusetts-towns.zip'))]
    const sizes = (layer: VectorLayer) =>
      outlines(layer)
        .map(([count]) => count)
        .sort((a, b) => a - b)
    expect([sizes(found), found.bounds, found.crs?.epsg]).toEqual([sizes(expected), expected.bounds, 26986])
  })

  it('offers each table of a GeoPackage', async () => {
    const target = fresh('gpkg')
    runTool('ogr2ogr', '-nln', 'stations', target, copyOf('train-stations.zip'))
    runTool(
      'ogr2ogr',
      '-update',
      '-nln',
      'the "towns"',
      '-nlt',
      'MULTIPOLYGON',
      target,
      copyOf('massachusetts-towns.zip'),
    )
    expect(await listLayers(sourceFilesAt(target), createJob())).toEqual(['stations', 'the "towns"'])
    expectSameFeatures(
      await openLayer(target, 'the "towns"'),
      await openLayer(dataPath('real/massachusetts-towns.zip')),
    )
  })

  function fromWkt(wkt: string, extension: string, options = '') {
    const [source, target] = [fresh('csv'), fresh(extension)]
    fs.writeFileSync(source, `id,WKT\n1,"${wkt}"\n`)
    runTool('ogr2ogr', ...words(`-oo KEEP_GEOM_COLUMNS=NO ${options}`), target, source)
    return openLayer(target)
  }

  it.each(['gpkg', 'fgb'])('follows the arcs of a curved polygon in .%s', async (extension) => {
    const wkt = 'MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-5 0,3 4,5 0),(5 0,-5 0))))'
    expect((await fromWkt(wkt, extension)).bounds).toEqual([-5, 0, 5, expect.closeTo(5, 3)])
  })

  it.each([
    [
      'MULTIPOLYGON Z(((0 0 0,0 2 0,2 2 0,2 0 0,0 0 0)),((0 0 3,2 0 3,2 2 3,0 2 3,0 0 3)),((0 0 0,2 0 0,2 0 3,0 0 3,0 0 0)))',
    ],
    ['TIN Z(((0 0 0,0 2 0,2 2 1,0 0 0)),((0 0 0,2 2 1,2 0 0,0 0 0)))'],
  ])('reads the footprint of the MultiPatch %s', async (wkt) => {
    expect(outlines(await fromWkt(wkt, 'shp', '-lco SHPT=MULTIPATCH'))).toEqual([[4, 4, 4]])
  })
})

describe.skipIf(cannotRun('reading what gdal_translate writes', 'data', 'gdal_translate'))('rasters from GDAL', () => {
  const [WIDTH, HEIGHT] = [333, 217]
  const openTree = async (file: string) => (await readDataset(sourceFilesAt(file), {}, createJob())) as RegionTree

  function translated(extension: string, options: string, ...more: string[]) {
    const [source, target] = [scratch('towns.tif'), fresh(extension)]
    if (!fs.existsSync(source)) {
      const settings = `-a TOWN_ID -ot Int32 -a_nodata 0 -tr 900 900 -te 33000 770000 ${33000 + 900 * WIDTH} ${770000 + 900 * HEIGHT}`
      runTool('gdal_rasterize', ...words(settings), copyOf('massachusetts-towns.zip'), source)
    }
    runTool('gdal_translate', ...words(options), ...more, source, target)
    return target
  }

  it.each([
    ['tif', ''],
    ['tif', '-ot UInt16 -co COMPRESS=LZW'],
    ['tif', '-co COMPRESS=LZW -co BLOCKYSIZE=217'],
    ['tif', '-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG -scale 0 1 0 -1'],
    ['tif', '-co COMPRESS=DEFLATE -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16 -co SPARSE_OK=YES -co BIGTIFF=YES'],
    ['tif', '-ot Byte -co COMPRESS=PACKBITS -mo AREA_OR_POINT=Point'],
    ['tif', '-co COMPRESS=ZSTD -co BLOCKYSIZE=217 -co ZSTD_LEVEL=19'],
    ['tif', '-ot Byte -co COMPRESS=ZSTD -co PREDICTOR=2 -co ZSTD_LEVEL=1'],
    ['tif', '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3'],
    ['tif', '-ot Float64 -co COMPRESS=LZW -co PREDICTOR=2'],
    ['tif', '-ot Int64 -co COMPRESS=DEFLATE -co PREDICTOR=2'],
    ['tif', '-ot Byte -co NBITS=1 -scale 0 351 0 1'],
    ['tif', '-ot UInt16 -co NBITS=11'],
    ['tif', '-ot UInt16 -a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES'],
    ['tif', '-of COG -co BLOCKSIZE=128'],
    ['tif', '-co PROFILE=BASELINE -co TFW=YES'],
    ['png', '-ot UInt16 -co WORLDFILE=YES'],
    ['png', '-ot Byte -co WORLDFILE=YES'],
    ['png', '-ot Byte -co WORLDFILE=YES -co NBITS=1 -scale 0 351 0 1'],
  ])('has the cells of a .%s made with %s', async (extension, options) => {
    const [file, raw] = [translated(extension, options), fresh('raw')]
    runTool('gdal_translate', ...words('-of ENVI -ot Int32'), file, raw)
    const pixels = new Int32Array(new Uint8Array(fs.readFileSync(raw)).buffer)
    const tree = await openTree(file)
    // A baseline TIFF has nowhere to keep its CRS or no-data value.
    const baseline = options.includes('BASELINE')
    const pixelAt = (col: number, row: number) =>
      col < WIDTH && row < HEIGHT ? pixels[row * WIDTH + col] || (baseline ? 0 : undefined) : undefined
    expect(tree.legend.some(Boolean)).toBe(true)
    expect(denseValues(tree, 9).findIndex((value, cell) => value !== pixelAt(cell & 511, cell >> 9))).toBe(-1)
    expect(tree.grid.extent).toEqual([33000, 965300 - 512 * 900, 33000 + 512 * 900, 965300])
    expect(tree.grid.crs?.epsg).toBe(extension === 'png' || baseline ? undefined : 26986)
    expectWellFormed(tree)
  })

  it.each([
    '-outsize 333 101',
    '-outsize 97 217',
    '-a_ullr 0 0 3330 2170 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=48',
    '-a_ullr 0 0 3330 2999',
  ])('resamples one made with %s as gdalwarp does', async (options) => {
    const [file, warped] = [translated('tif', options), fresh('tif')]
    const tree = await openTree(file)
    runTool('gdalwarp', ...words(`-r near -et 0 -ts 512 512 -te ${tree.grid.extent.join(' ')}`), file, warped)
    const [ours, theirs] = [tree, await openTree(warped)].map((own) => denseValues(own, 9))
    expect([tree.grid.depth, tree.legend.length > 300]).toEqual([9, true])
    expect(ours.findIndex((value, cell) => value !== theirs[cell])).toBe(-1)
    expectWellFormed(tree)
  })

  it.each(['PIXEL', 'BAND'])('reads colours interleaved by %s', async (interleave) => {
    const options = '-ot Byte -scale 0 351 0 3'
    const grey = await openTree(translated('tif', options))
    const colour = await openTree(
      translated(
        'tif',
        `${options} -b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB -co INTERLEAVE=${interleave} -co COMPRESS=LZW -co PREDICTOR=2`,
      ),
    )
    expect([colour.legend, colour.children]).toEqual([['#010101', '#020202', '#030303'], grey.children])
  })

  it.each([
    'EPSG:3424',
    'ESRI:54009',
    'ESRI:102003',
    '+proj=utm +zone=19 +south +ellps=intl +towgs84=-87,-98,-121',
    '+proj=lcc +lat_0=40 +lon_0=-71 +lat_1=41 +lat_2=43 +x_0=200000 +y_0=5000 +datum=NAD83 +units=us-ft',
    '+proj=lcc +lat_0=40 +lat_1=40 +lon_0=-71 +k_0=0.999 +datum=WGS84',
    '+proj=laea +lat_0=45 +lon_0=-100 +R=6370997',
    '+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=10 +datum=WGS84',
    '+proj=merc +lat_ts=30 +lon_0=10 +datum=WGS84',
    '+proj=sinu +R=6371007.181',
    '+proj=omerc +lat_0=4 +lonc=115 +alpha=53 +gamma=52 +k=0.9998 +x_0=5000 +datum=WGS84',
  ])('places a raster in %s where GDAL does', async (crs) => {
    const file = translated('tif', '', '-a_srs', crs)
    const [corner] = JSON.parse(runTool('gdalinfo', '-json', file)).wgs84Extent.coordinates[0]
    const { grid } = await openTree(file)
    const found = Float64Array.of(grid.extent[0], grid.extent[3])
    ;(await createTransform(grid.crs!, WGS84)).forward(found)
    expect([...found]).toEqual(corner.map((value: number) => expect.closeTo(value, 4)))
  })

  it.each([
    ['-ot Float32 -scale 0 351 0 1', /does not look categorical.*Reclassify/],
    ['-b 1 -b 1', /2 bands/],
    ['-co COMPRESS=LZMA', /LZMA.*DEFLATE/],
  ])('refuses one made with %s, and says what to do', async (options, message) => {
    await expect(openTree(translated('tif', options))).rejects.toThrow(message)
  })
})
