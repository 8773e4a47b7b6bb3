import zlib from 'node:zlib'
import { decode } from 'fast-png'
import { fromArrayBuffer } from 'geotiff'
import { SaxesParser } from 'saxes'
import { expect, it } from 'vitest'
import { parseCrs } from '../../../shared/crs/parse'
import { classRgb } from '../../../shared/drawing/palette'
import { choosePixels } from '../../../shared/formats/geotiff/write-pixels'
import { TileEncoder } from '../../../shared/formats/geotiff/write-tiles'
import { readFromBytes, writeToBytes } from '../../support/files'
import { seededRandom } from '../../support/random'
import { denseClasses, denseValues, randomTree, treeFromCells, unitGrid } from '../../support/rasters'

const stripes = (legend) => treeFromCells(unitGrid(5), legend, (col, row) => (32 * row + col) % (legend.length + 1))

/** Patches for even seeds and noise for odd ones. */
function sampleTree(seed, grid, legend) {
  const random = seededRandom(seed)
  return seed % 2
    ? treeFromCells(grid, legend, () => random.integer(0, legend.length))
    : randomTree(random, grid, legend)
}

it('makes tiles that zlib inflates to the cells, for every pixel size', () => {
  for (let seed = 0; seed < 56; seed++) {
    const legend = [
      [1, 255],
      [300, 65535],
      [-70000, 5],
      [0.1, 2],
    ][(seed >> 1) % 4]
    const depth = [0, 1, 3, 5, 7, 8, 8][seed >> 3]
    const tree = sampleTree(seed, unitGrid(depth), legend)
    const coding = choosePixels(tree)
    const expected = new coding.pixels.constructor(256 * 256).fill(coding.pixels[0])
    denseValues(tree, depth).forEach((value, i) => {
      if (value !== undefined) expected[256 * (i >> depth) + (i % 2 ** depth)] = value
    })
    const encoder = new TileEncoder(tree, coding)
    for (let round = 0; round < 2; round++) {
      expect(zlib.inflateSync(encoder.encode(tree.root)).equals(Buffer.from(expected.buffer)), `seed ${seed}`).toBe(
        true,
      )
    }
  }
})

it.each([
  [[1, 255], Uint8Array, [0, 1, 255]],
  [[0, 255], Uint8Array, [254, 0, 255]],
  [[null, 7], Uint8Array, [0, 255, 7]],
  [[-1, 7], Int16Array, [-32768, -1, 7]],
  [[70000], Uint32Array, [0, 70000]],
  [[2 ** 40 + 1], Float64Array, [NaN, 2 ** 40 + 1]],
  [[0.5], Float32Array, [NaN, 0.5]],
  [[null, 0.1], Float64Array, [NaN, -9999, 0.1]],
  [[null, 'a'], Uint8Array, [0, 1, 2]],
])('stores %j in the smallest pixel', (legend, type, pixels) => {
  expect(choosePixels(stripes(legend)).pixels).toEqual(type.from(pixels))
})

it('widens the pixel when no value is left for no-data', () => {
  expect(choosePixels(stripes(Array.from({ length: 256 }, (_, i) => i))).pixels[0]).toBe(65535)
})

it('writes a GeoTIFF that geotiff.js reads', async () => {
  const tree = randomTree(seededRandom(4), unitGrid(9), [1, 2, 3])
  const image = await (await fromArrayBuffer((await writeToBytes(tree, 'a.tif')).buffer)).getImage()
  const [band] = await image.readRasters()
  expect(Buffer.from(band).equals(Buffer.from(denseClasses(tree, 9)))).toBe(true)
  expect(image.getBoundingBox()).toEqual([0, 0, 512, 512])
})

it('refuses a GeoTIFF too deep to index, and names the depth that fits', async () => {
  await expect(writeToBytes({ ...stripes([1]), grid: unitGrid(22) }, 'a.tif')).rejects.toThrow(/up to depth 21/)
})

it('reads the same tree back from its chain codes', async () => {
  const crs = await parseCrs('EPSG:26986')
  for (let seed = 0; seed < 126; seed++) {
    const grid = { extent: [0.1, 0.2, 8.1, 8.2], depth: seed % 7, crs }
    const tree = sampleTree(seed, grid, [[1], ['1', 'a\n"b"'], [null, -2, 0.5]][seed % 3])
    const back = await readFromBytes('a.chain', await writeToBytes(tree, 'a.chain'))
    expect(denseValues(back, grid.depth), `seed ${seed}`).toEqual(denseValues(tree, grid.depth))
    expect([back.grid, back.field, back.children.length]).toEqual([grid, 'value', tree.children.length])
  }
})

it('draws each cell of a PNG in its colour', async () => {
  const tree = treeFromCells(unitGrid(5), [1, 2], (col, row) => (row < 16 ? ((col >> 2) + row) % 3 : 0))
  const style = { colorBy: 'class', palette: 'viridis', outlines: false, color: '#000000' }
  const { width, height, data } = decode(await writeToBytes(tree, 'a.png', { pictureSize: 160, style }), {
    checkCrc: true,
  })
  expect([width, height]).toEqual([160, 80])
  const cells = denseClasses(tree, 5)
  const expected = Array.from({ length: width * height }, (_, i) => {
    const number = cells[32 * Math.floor(i / width / 5) + Math.floor((i % width) / 5)]
    return number ? [...classRgb('viridis', number, 2), 255] : [0, 0, 0, 0]
  })
  expect(Buffer.from(data).equals(Buffer.from(expected.flat()))).toBe(true)
})

it('keeps markup as text in an SVG, and stops at a pixel', async () => {
  const label = '<script>&"\u0001'
  const tree = { ...sampleTree(1, unitGrid(9), [label]), name: '</title>', field: '<b>' }
  const svg = new TextDecoder().decode(await writeToBytes(tree, 'a.svg', { pictureSize: 64 }))
  const texts = []
  const parser = new SaxesParser()
  parser.on('text', (text) => text.trim() && texts.push(text))
  parser.write(svg).close()
  expect(texts).toEqual(['</title>', '<b>', '<script>&"\ufffd'])
  expect(svg.match(/z/g).length).toBeLessThan(64 * 64 + 10)
})
