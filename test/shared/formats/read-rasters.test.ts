import { expect, test } from 'vitest'
import { readDataset } from '../../../shared/formats/read'
import { createJob } from '../../../shared/jobs/job'
import type { RegionTree } from '../../../shared/region/tree'
import { png, tiff } from '../../support/import-samples'
import { denseValues } from '../../support/rasters'
import { sourceFiles, WGS84_PRJ, type Files } from '../../support/shapefile'

const PIXELS = [2, 2, 0, 1, 0, 2]
const _ = undefined
const open = async (files: Files) => (await readDataset(sourceFiles(files), {}, createJob())) as RegionTree
const padded = (cells: unknown[]) => [...cells.slice(0, 3), _, ...cells.slice(3), ...Array<undefined>(9).fill(_)]

test('a GeoTIFF is padded east and south, and only no-data is empty', async () => {
  const tree = await open({ 'a.tif': tiff(PIXELS, { 42113: '1' }) })
  expect(denseValues(tree, 2)).toEqual(padded([2, 2, 0, _, 0, 2]))
  expect(tree).toMatchObject({ legend: [0, 2], grid: { extent: [500, 860, 540, 900], crs: { epsg: 32633 } } })
})

test('a legend in the metadata gives the values', async () => {
  const items = Object.entries({ FIELD: 'use', CLASS_1: 'null', CLASS_2: '&amp;quot;a &amp;amp; b&amp;quot;' })
  const metadata = items.map(([name, text]) => `<Item name="${name}" sample="0">${text}</Item>`).join('')
  const tree = await open({ 'a.tif': tiff(PIXELS, { 42112: metadata, 42113: '0' }) })
  expect([tree.field, denseValues(tree, 2)]).toEqual(['use', padded(['a & b', 'a & b', _, null, _, 'a & b'])])
})

test.each([
  ['tall', [10, 20, 0], [2, 2, 0, _, 2, 2, 0, _, 1, 0, 2, _, 1, 0, 2, _], [500, 860, 540, 900]],
  ['wide', [13, 10, 0], [2, 2, 2, 0, 1, 0, 0, 2, ...Array(8).fill(_)], [500, 860, 540, 900]],
  ['northward', [10, -10, 0], padded([1, 0, 2, 2, 2, 0]), [500, 880, 540, 920]],
])('each cell takes the %s pixel at its centre', async (_kind, scale, cells, extent) => {
  const tree = await open({ 'a.tif': tiff(PIXELS, { 33550: scale }) })
  expect([denseValues(tree, 2), tree.grid.extent]).toEqual([cells, extent])
})

test.each([
  [{ 33550: [10, 700, 0] }, /pixels of 10 by 700.*gdalwarp/],
  [{ 33550: [], 34264: [8, 6, 0, 0, 6, -8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1] }, /rotated.*-tr 10 10/],
  [{ 256: [60000], 257: [60000] }, /over 1 GiB/],
  [{ 257: [3] }, /fewer pixels than it claims/],
])('a GeoTIFF with %o is refused', (tags, message) =>
  expect(open({ 'a.tif': tiff(PIXELS, tags) })).rejects.toThrow(message),
)

test.each([
  ['grey', png(PIXELS), [2, 2, _, 1, _, 2]],
  ['interlaced', png(PIXELS, {}, { interlace: 'Adam7' }), [2, 2, _, 1, _, 2]],
  ['1-bit', png([0b11000000, 0b00100000], { channels: 1, depth: 1 }), [1, 1, _, _, _, 1]],
  [
    'palette',
    png(PIXELS, {
      palette: [
        [0, 0, 0, 0],
        [1, 1, 1, 255],
        [2, 2, 2, 255],
      ],
    }),
    [2, 2, _, 1, _, 2],
  ],
  ['RGB', png(PIXELS.flatMap((pixel) => [pixel, 0, 0])), ['#020000', '#020000', _, '#010000', _, '#020000']],
  [
    'RGBA',
    png(PIXELS.flatMap((pixel) => [0, 0, pixel, pixel === 2 ? 0 : 255])),
    [_, _, '#000000', '#000001', '#000000', _],
  ],
])('a %s PNG is a mask', async (_kind, bytes, cells) => {
  const tree = await open({ 'a.png': bytes })
  expect([denseValues(tree, 2), tree.grid.extent]).toEqual([padded(cells), [0, -2, 4, 2]])
})

test('sidecars place a PNG', async () => {
  const sidecars = {
    'A.PGW': Buffer.from('0,5\r\n0\r\n0\r\n-0,5\r\n10,25\r\n49,75\r\n'),
    'a.prj': Buffer.from(WGS84_PRJ),
  }
  expect((await open({ 'a.png': png(PIXELS), ...sidecars })).grid).toMatchObject({
    extent: [10, 48, 12, 50],
    crs: { epsg: 4326 },
  })
})

test('a photograph is refused', async () => {
  const shades = Array.from({ length: 300 }, (_shade, i) => [i >> 8, i & 255, 9]).flat()
  await expect(open({ 'a.png': png(shades, { width: 150, channels: 3 }) })).rejects.toThrow(/over 256 colours/)
})
