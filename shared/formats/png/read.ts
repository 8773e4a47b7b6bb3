import type { RegionTree } from '../../region/tree'
import { startsWith, viewOf } from '../bytes'
import { explainingDamage, notA } from '../damage'
import { sidecarCrs } from '../declared-crs'
import type { ReadRequest } from '../format'
import { lookAhead } from '../raster/look-ahead'
import { colourMeaning, PixelTree, type Meaning } from '../raster/pixel-tree'
import { layOut, readWorldFile } from '../raster/placement'
import { Squares, type PixelRow } from '../raster/sample-squares'
import { mergeChannels, pixelFrom, type Channels } from '../raster/samples'
import { readChunks, rowsOf, type Png, type Row } from './read-rows'

const WORLD_FILES = ['pgw', 'pngw', 'wld']
const PALETTE = 3

/** Among other files, a picture without a world file is a legend or a logo. */
export async function isLayer(request: ReadRequest): Promise<boolean> {
  return WORLD_FILES.some((extension) => request.sidecar(extension))
}

export function read(request: ReadRequest): Promise<RegionTree> {
  const { file, name, job } = request
  return explainingDamage(file.name, async () => {
    const bytes = await file.read()
    if (!startsWith(bytes, '\x89PNG\r\n\x1a\n')) throw notA('a PNG picture', file.name, bytes)
    const png = readChunks(bytes)
    const layout = layOut(png, await readWorldFile(WORLD_FILES, request), await sidecarCrs(request), request)
    const tree = new PixelTree(layout, meaningOf(png, file.name), file.name)
    const channels = {
      count: png.channels,
      colour: png.channels > 2,
      alpha: png.channels % 2 === 0,
      full: 2 ** png.bits - 1,
    }
    const rows = await rowsOf(png, job)
    const squares = new Squares(png, layout.stretch)
    const preview = { squares, rows: () => pixelRows(rows(), channels), tree, fileName: file.name }
    const nodes = await tree.build(png.height, async () => {
      let y = 0
      for await (const row of rows()) {
        await job.checkpoint('Reading', y++ / png.height)
        tree.addPixels(mergeChannels(row.samples(), channels), 0, png.width)
        const doubt = tree.endRow()
        if (doubt) await lookAhead(doubt, preview, job)
      }
    })
    return { kind: 'region', name, grid: layout.grid, field: null, ...nodes }
  })
}

async function* pixelRows(rows: AsyncIterable<Row>, channels: Channels): AsyncGenerator<PixelRow> {
  const samples = new Uint16Array(channels.count)
  for await (const row of rows) {
    yield (x) => {
      for (let channel = 0; channel < samples.length; channel++)
        samples[channel] = row.sample(x * samples.length + channel)
      return pixelFrom(samples, 0, channels)
    }
  }
}

/** Transparent pixels are empty. In a picture that has no transparency, 0 or black is. */
function meaningOf({ colourType, channels, bits, transparency }: Png, fileName: string): Meaning {
  if (colourType === PALETTE && transparency) return (index) => (transparency[index] < 128 ? undefined : index)
  let empty = channels % 2 === 0 ? undefined : 0
  if (transparency && empty !== undefined) {
    const key = (channel: number): number => viewOf(transparency).getUint16(2 * channel)
    empty = channels === 1 ? key(0) : [0, 1, 2].reduce((rgb, channel) => (rgb << 8) | (key(channel) >> (bits - 8)), 0)
  }
  return channels > 2 ? colourMeaning(fileName, empty) : (pixel) => (pixel === empty ? undefined : pixel)
}
