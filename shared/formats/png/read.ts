import type { RegionTree } from '../../region/tree'
import { startsWith, viewOf } from '../bytes'
import { explainingDamage, notA } from '../damage'
import { sidecarCrs } from '../declared-crs'
import type { ReadRequest } from '../format'
import { colourMeaning, PixelTree, type Meaning } from '../raster/pixel-tree'
import { layOut, readWorldFile } from '../raster/placement'
import { mergeChannels } from '../raster/samples'
import { readChunks, readRows, type Png } from './read-rows'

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
    const nodes = await tree.build(png.height, async () => {
      let row = 0
      for (const samples of readRows(png)) {
        await job.checkpoint('Reading', row++ / png.height)
        tree.addPixels(mergeChannels(samples, channels), 0, png.width)
        tree.endRow()
      }
    })
    return { kind: 'region', name, grid: layout.grid, field: null, ...nodes }
  })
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
