import type { Crs } from '../../crs/crs'
import type { Bounds } from '../../grid/bounds'
import { DataError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { readNote } from '../file-size'
import type { ReadRequest } from '../format'
import { cellsWithin, depthFor, type Layout, type RasterSize } from './pixel-tree'

/** The outer corner of the first pixel, then the step in x and y for each column and for each row. */
export interface Placement {
  origin: [x: number, y: number]
  across: [x: number, y: number]
  down: [x: number, y: number]
}

/** In pixels: how far rounding in a file's pixel size may move its far corner. */
const TOLERANCE = 0.05

/** A world file gives the steps, then the centre of the first pixel. */
export async function readWorldFile(extensions: string[], request: ReadRequest): Promise<Placement | null> {
  const file = extensions.map((extension) => request.sidecar(extension)).find(Boolean)
  if (!file) return null
  const numbers = (await readNote(file))
    .trim()
    .split(/\s+/, 6)
    .map((word) => Number(word.replace(',', '.')))
  if (numbers.length < 6 || !numbers.every(Number.isFinite)) {
    throw new DataError(`${file.name} is not a world file: it must have six numbers, one to a line. Mend or remove it.`)
  }
  const [a, d, b, e, x, y] = numbers
  return { origin: [x - (a + b) / 2, y - (d + e) / 2], across: [a, d], down: [b, e] }
}

/**
 * The grid is padded east and south. A cell is a pixel, or as large as the shorter side of an oblong one. `upsideDown`
 * is for a raster whose first row is its southernmost, which only a reader that `readsUpwards` can take.
 */
export function layOut(
  size: RasterSize,
  placement: Placement | null,
  crs: Crs | null,
  { file, job }: ReadRequest,
  readsUpwards = false,
): Layout & { upsideDown: boolean } {
  const { width, height } = size
  let depth = depthFor(size, file.name)
  if (!placement) {
    job.warn(
      `${file.name} does not say where it lies, so each pixel is one unit. A world file beside it would place it.`,
    )
    const extent: Bounds = [0, height - 2 ** depth, 2 ** depth, height]
    return { grid: { extent, depth, crs: null }, stretch: [1, 1], upsideDown: false }
  }
  const { origin, across, down } = placement
  const refuse = (fault: string, step = Math.min(Math.hypot(...across), Math.hypot(...down))): DataError =>
    new DataError(
      `${file.name} ${fault}, but a quadtree's cells are square, with north up. Resample it first: gdalwarp -r near -tr ${step} ${step} IN OUT.tif`,
    )
  const unplaced = new DataError(`${file.name} has no valid position or pixel size. Georeference it again.`)
  const [wide, tall] = [Math.abs(across[0]), Math.abs(down[1])]
  const slack = TOLERANCE * wide
  if (Math.abs(across[1]) * width > slack || Math.abs(down[0]) * height > slack) throw refuse('is rotated')
  if (!(wide > 0 && tall > 0 && Number.isFinite(wide + tall))) throw unplaced
  const upsideDown = down[1] > 0
  if (across[0] < 0 || (upsideDown && !readsUpwards)) throw refuse('is stored mirrored or upside down')

  const oblong = Math.abs(wide - tall) * height > slack
  const cell = oblong ? Math.min(wide, tall) : wide
  const stretch: Layout['stretch'] = oblong ? [wide / cell, tall / cell] : [1, 1]
  if (oblong) {
    const pixels = `has pixels of ${Number(wide.toPrecision(7))} by ${Number(tall.toPrecision(7))}`
    if (Math.max(...stretch) > LIMITS.pixelStretch) throw refuse(pixels)
    depth = depthFor({ width: cellsWithin(width, stretch[0]), height: cellsWithin(height, stretch[1]) }, file.name)
    job.warn(`${file.name} ${pixels}. It was resampled by cell centre to square cells of the shorter side.`)
  }
  const [west, north] = [origin[0], upsideDown ? origin[1] + height * tall : origin[1]]
  const extent: Bounds = [west, north - 2 ** depth * cell, west + 2 ** depth * cell, north]
  if (!(extent.every(Number.isFinite) && extent[0] < extent[2] && extent[1] < extent[3])) throw unplaced
  return { grid: { extent, depth, crs }, stretch, upsideDown }
}
