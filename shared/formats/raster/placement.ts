import type { Crs } from '../../crs/crs'
import type { Bounds } from '../../grid/bounds'
import type { Grid } from '../../grid/grid'
import { DataError } from '../../jobs/errors'
import { readNote } from '../file-size'
import type { ReadRequest } from '../format'
import { depthFor, type RasterSize } from './pixel-tree'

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

/** A cell for each pixel, with the grid padded east and south. */
export function gridOf(
  size: RasterSize,
  placement: Placement | null,
  crs: Crs | null,
  { file, job }: ReadRequest,
): Grid {
  const depth = depthFor(size, file.name)
  const side = 2 ** depth
  if (!placement) {
    job.warn(
      `${file.name} does not say where it lies, so each pixel is one unit. A world file beside it would place it.`,
    )
    return { extent: [0, size.height - side, side, size.height], depth, crs: null }
  }
  const {
    origin: [west, north],
    across,
    down,
  } = placement
  const cell = across[0]
  const refuse = (fault: string, step = Math.min(Math.hypot(...across), Math.hypot(...down))): DataError =>
    new DataError(
      `${file.name} ${fault}, but a quadtree's cells are square, with north up. Resample it first: gdalwarp -r near -tr ${step} ${step} IN OUT.tif`,
    )
  const slack = TOLERANCE * Math.abs(cell)
  if (Math.abs(across[1]) * size.width > slack || Math.abs(down[0]) * size.height > slack) throw refuse('is rotated')
  if (cell < 0 || down[1] > 0) throw refuse('is stored mirrored or upside down')
  if (Math.abs(cell + down[1]) * size.height > slack) throw refuse(`has pixels of ${cell} by ${-down[1]}`)
  const extent: Bounds = [west, north - side * cell, west + side * cell, north]
  if (extent.every(Number.isFinite) && extent[0] < extent[2] && extent[1] < extent[3]) return { extent, depth, crs }
  throw new DataError(`${file.name} has no valid position or pixel size. Georeference it again.`)
}
