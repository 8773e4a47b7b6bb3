import { DataError } from '../../jobs/errors'
import { grouped } from '../../jobs/wording'
import type { RegionTree } from '../../region/tree'
import { startsWith } from '../bytes'
import { explainingDamage, notA } from '../damage'
import type { ReadRequest } from '../format'
import { lookAhead } from '../raster/look-ahead'
import { colourMeaning, PixelTree, type Meaning } from '../raster/pixel-tree'
import { layOut, readWorldFile } from '../raster/placement'
import { Squares } from '../raster/sample-squares'
import { foreseeBlocks } from './foresee-blocks'
import { BandReader, type Band, type Image } from './read-bands'
import { blocksOf, type Blocks } from './read-blocks'
import { Directory } from './read-directory'
import { crsOf, placementOf } from './read-keys'
import { legendOf } from './read-legend'

const SIGNATURES = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+']
/** Bits of an image's subfile type. */
const OVERVIEW = 1
const MASK = 4
/** With this many classes, and hardly a block larger than a cell, whole numbers are likely heights. */
const MANY_CLASSES = 256

export function read(request: ReadRequest): Promise<RegionTree> {
  return explainingDamage(request.file.name, () => readImage(request))
}

async function readImage(request: ReadRequest): Promise<RegionTree> {
  const { file, name, job } = request
  const bytes = await file.read()
  if (!SIGNATURES.some((signature) => startsWith(bytes, signature))) throw notA('a TIFF', file.name, bytes)
  const image = new Directory(bytes)
  const blocks = blocksOf(image, file.name)
  const placement = placementOf(image) ?? (await readWorldFile(['tfw', 'tifw', 'tiffw', 'wld'], request))
  if (image.integer('orientation', 1) > 1 || (!placement && image.numbers('tiePoints').length > 6)) {
    throw new DataError(
      `${file.name} is turned, or placed by control points. Resample it first: gdalwarp -r near IN OUT.tif`,
    )
  }
  const layout = layOut(blocks, placement, await crsOf(image, request), request, true)
  const others = image.laterImages().filter((other) => !(other.integer('subfileType', 0) & OVERVIEW))
  const maskImage = others.find((other) => other.integer('subfileType', 0) & MASK)
  if (others.length > (maskImage ? 1 : 0)) job.warn(`${file.name} holds several images, and only the first was read.`)

  const marked = Number(image.text('noData').trim() || NaN)
  const noData = blocks.single ? Math.fround(marked) : blocks.colour ? marked * 0x010101 : marked
  const { field, values } = legendOf(image.text('metadata'))
  const meaning: Meaning = blocks.colour
    ? colourMeaning(file.name, noData)
    : (pixel) => (pixel === noData ? undefined : values.has(pixel) ? values.get(pixel) : pixel)
  const tree = new PixelTree(layout, meaning, file.name)
  const source = maskImage ? masked(blocks, blocksOf(maskImage, file.name), file.name) : blocks
  // GDAL reads a block that is left out as no-data, or as 0 in a file that has no such value.
  const absent = image.text('noData') || maskImage ? NaN : 0
  const pixels = { ...layout, blocks: source, absent }
  await foreseeBlocks(pixels, tree, file.name, job)
  const bands = new BandReader(pixels, job)
  const squares = new Squares(blocks, layout.stretch)
  const preview = { squares, rows: () => bands.pixelRows('Estimating'), tree, fileName: file.name }
  const nodes = await tree.build(blocks.height, async () => {
    for await (const [band, start] of bands.rows('Reading')) {
      addRow(band, start, pixels, tree)
      const doubt = tree.endRow()
      if (doubt) await lookAhead(doubt, preview, job)
    }
  })
  const classes = nodes.legend.length
  if (classes > MANY_CLASSES && !field && nodes.children.length > blocks.width * blocks.height) {
    job.warn(
      `${file.name} has ${grouped(classes)} values and hardly any uniform area. If they are measurements, reclassify it first.`,
    )
  }
  return { kind: 'region', name, grid: layout.grid, field, ...nodes }
}

function addRow(band: Band, start: number, { blocks: { width, blockWidth }, absent }: Image, tree: PixelTree): void {
  for (let block = 0; block < band.length; block++) {
    const pixels = band[block]
    const count = Math.min(blockWidth, width - block * blockWidth)
    if (pixels) tree.addPixels(pixels, start, count)
    else tree.addRun(absent, count)
  }
}

/** GDAL can mark empty pixels with zeros in a second image, whose blocks match those of the first. */
function masked(blocks: Blocks, mask: Blocks, fileName: string): Blocks {
  if ((['width', 'height', 'blockWidth', 'blockHeight'] as const).some((size) => blocks[size] !== mask[size])) {
    throw new DataError(
      `${fileName} has a mask that is laid out unlike its pixels. Save it with a no-data value instead.`,
    )
  }
  return {
    ...blocks,
    async read(index) {
      const [pixels, valid] = [await blocks.read(index), await mask.read(index)]
      return valid && Float64Array.from(valid, (flag, i) => (flag ? (pixels?.[i] ?? 0) : NaN))
    },
  }
}
