import type { Crs } from '../../crs/crs'
import { parseCrs } from '../../crs/parse'
import { gridOver } from '../../grid/choose-grid'
import type { Grid } from '../../grid/grid'
import { DataError, UserError } from '../../jobs/errors'
import { rasterize } from '../../rasterize/rasterize'
import type { RegionTree } from '../../region/tree'
import { GeometryBuilder } from '../../vector/geometry-builder'
import type { ReadRequest } from '../format'
import { decodeText } from '../text/detect'
import { parseChainCodes } from './parse'

export async function read({ file, name, options, job }: ReadRequest): Promise<RegionTree> {
  const text = await decodeText(await file.read(), file.name, options.encoding)
  const { depth, extent, crs, field = null, regions } = parseChainCodes(text, file.name)
  const side = 2 ** depth
  const cells: Grid = { extent: [0, 0, side, side], depth, crs: null }
  const grid = gridOver(extent ?? cells.extent, { depth }, crs === undefined ? null : await crsOf(crs, file.name))

  // A chain is a ring through the centres of its cells. On the grid of unit cells those are exact.
  const builder = new GeometryBuilder('polygon')
  for (const { chains } of regions) {
    for (const corners of chains) {
      for (let i = 0; i < corners.length; i += 2) builder.addVertex(corners[i] + 0.5, side - corners[i + 1] - 0.5)
      builder.endPart()
    }
    builder.endFeature()
  }
  const values = regions.map(({ value }) => value)
  const request = { geometry: builder.finish(), values, grid: cells, rule: 'chain', overlap: 'last' } as const
  const { legend, root, children } = await rasterize(request, job)
  return { kind: 'region', name, grid, field, legend, root, children }
}

async function crsOf(text: string, fileName: string): Promise<Crs> {
  try {
    return await parseCrs(text)
  } catch (error) {
    throw error instanceof UserError ? new DataError(`${fileName}: ${error.message}`) : error
  }
}
