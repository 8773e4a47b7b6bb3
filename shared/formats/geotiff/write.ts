import { cellSize } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import { EMPTY, EMPTY_LEAF, type RegionTree, type Slot } from '../../region/tree'
import { ByteBatch } from '../byte-batch'
import { baseName } from '../file-name'
import type { WriteOptions, WriteRequest } from '../format'
import { directoryLength, HEADER_ROOM, tag, textTag, writeDirectory, type Tag } from './write-directory'
import { geoKeyTags } from './write-geokeys'
import { categoryNames, colourMap, legendMetadata } from './write-legend'
import { choosePixels, type PixelCoding } from './write-pixels'
import { TILE_LEVEL, TILE_SIDE, TileEncoder } from './write-tiles'

/** Even empty tiles are indexed, and one level more would make the index alone 3 GB. */
const MAX_DEPTH = 21
const CLASSIC_LIMIT = 2 ** 32 - 1

const TAG = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  samplesPerPixel: 277,
  planarConfiguration: 284,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoint: 33922,
  gdalMetadata: 42112,
  gdalNoData: 42113,
}
const DEFLATE = 8
const BLACK_IS_ZERO = 1
const PALETTE = 3

/** Empty tiles are left out of the file. A file of more than `classicLimit` bytes becomes a BigTIFF. */
export async function writeGeoTiff(request: WriteRequest<'region'>, classicLimit = CLASSIC_LIMIT): Promise<void> {
  const { dataset: tree, output, options, job } = request
  const { depth } = tree.grid
  if (depth > MAX_DEPTH) {
    throw new DataError(
      `${output.name}: a GeoTIFF can be written up to depth ${MAX_DEPTH}, and ${tree.name} has depth ${depth}. ` +
        'Use a lower depth, or export the blocks as GeoParquet.',
    )
  }
  const coding = choosePixels(tree)
  const encoder = new TileEncoder(tree, coding)
  const levels = Math.max(depth - TILE_LEVEL, 0)
  const lengths = new Uint32Array(4 ** levels)
  const sink = await output.open()
  const batch = new ByteBatch()
  batch.fill(0, HEADER_ROOM)
  let position = HEADER_ROOM
  for (let tile = 0; tile < lengths.length; tile++) {
    if (tile % (1 << 16) === 0) await job.checkpoint('Writing', tile / lengths.length)
    const slot = tileSlot(tree, tile & ((1 << levels) - 1), tile >> levels, levels)
    if (slot === EMPTY_LEAF) continue
    const bytes = encoder.encode(slot)
    batch.append(bytes)
    position += lengths[tile] = bytes.length
    if (!batch.full) continue
    await batch.flush(sink)
    await job.checkpoint('Writing', tile / lengths.length)
  }
  await batch.flush(sink)

  const tags = [...imageTags(tree, coding, options), tag(TAG.tileByteCounts, 'long', lengths)]
  let end = HEADER_ROOM
  const offsets = tag(TAG.tileOffsets, 'long', lengths)
  offsets.valueAt = (tile) => lengths[tile] && (end += lengths[tile]) - lengths[tile]
  tags.push(offsets)
  const big = position + directoryLength(tags) > classicLimit
  if (big) offsets.type = 'long8'
  await writeDirectory(sink, { tags, position, big }, () => job.checkpoint('Writing', 1))

  if (coding.numbered) {
    batch.text(categoryNames(tree))
    await batch.flush(await output.open(`${baseName(output.name).split('.').pop()}.aux.xml`))
  }
}

function tileSlot({ root, children }: RegionTree, col: number, row: number, levels: number): Slot {
  let slot = root
  for (let bit = levels - 1; bit >= 0 && slot >= 0; bit--) {
    slot = children[4 * slot + ((col >> bit) & 1) + 2 * ((row >> bit) & 1)]
  }
  return slot
}

function imageTags(tree: RegionTree, coding: PixelCoding, { style }: WriteOptions): Tag[] {
  const { grid } = tree
  const colours = colourMap(tree, coding, style?.palette ?? 'categories')
  return [
    tag(TAG.width, 'long', [2 ** grid.depth]),
    tag(TAG.height, 'long', [2 ** grid.depth]),
    tag(TAG.bitsPerSample, 'short', [8 * coding.size]),
    tag(TAG.compression, 'short', [DEFLATE]),
    tag(TAG.photometric, 'short', [colours ? PALETTE : BLACK_IS_ZERO]),
    tag(TAG.samplesPerPixel, 'short', [1]),
    tag(TAG.planarConfiguration, 'short', [1]),
    ...(colours ? [tag(TAG.colourMap, 'short', colours)] : []),
    tag(TAG.tileWidth, 'short', [TILE_SIDE]),
    tag(TAG.tileHeight, 'short', [TILE_SIDE]),
    tag(TAG.sampleFormat, 'short', [coding.format]),
    tag(TAG.pixelScale, 'double', [cellSize(grid), cellSize(grid), 0]),
    tag(TAG.tiePoint, 'double', [0, 0, 0, grid.extent[0], grid.extent[3], 0]),
    ...geoKeyTags(grid.crs),
    textTag(TAG.gdalMetadata, legendMetadata(tree, coding)),
    textTag(TAG.gdalNoData, String(coding.pixels[EMPTY]).toLowerCase()),
  ]
}
