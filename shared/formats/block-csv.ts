import { cellSize, isWebMercatorGrid } from '../grid/grid'
import { mortonCode, quadkey } from '../grid/morton'
import { quadbin } from '../grid/quadbin'
import { LeafCursor } from '../region/leaf-cursor'
import { EMPTY, leafCount } from '../region/tree'
import { csvCell } from './csv-cell'
import type { WriteRequest } from './format'
import { TextSink } from './text-sink'

export async function writeBlockCsv({ dataset: tree, output, options, job }: WriteRequest<'region'>): Promise<void> {
  const { grid } = tree
  const tiled = isWebMercatorGrid(grid)
  const values = ['', ...tree.legend.map(csvCell)]
  const xText = gridLineTexts(grid.extent[0], cellSize(grid))
  const yText = gridLineTexts(grid.extent[3], -cellSize(grid))

  const text = new TextSink(await output.open())
  text.add(`morton,level,col,row,quadkey,value,west,south,east,north${tiled ? ',quadbin' : ''}\n`)
  let visited = 0
  for (const leaf = new LeafCursor(tree); leaf.next(); visited++) {
    if (leaf.class === EMPTY && !options.includeEmpty) continue
    const { col, row, level } = leaf
    const side = 1 << level
    const line =
      `${mortonCode(col, row)},${level},${col},${row},${quadkey(leaf, grid.depth)},${values[leaf.class]},` +
      `${xText(col)},${yText(row + side)},${xText(col + side)},${yText(row)}` +
      (tiled ? `,${quadbin(leaf, grid.depth)}\n` : '\n')
    if (text.add(line)) {
      await text.flush()
      await job.checkpoint('Writing', visited / leafCount(tree))
    }
  }
  await text.flush()
}

/** Printing a double is most of the cost of a row, and blocks that are near in Morton order share their grid lines. */
function gridLineTexts(origin: number, step: number): (line: number) => string {
  const size = 1 << 12
  const lines = new Int32Array(size).fill(-1)
  const texts = Array.from({ length: size }, () => '')
  return (line) => {
    const entry = line & (size - 1)
    if (lines[entry] !== line) {
      lines[entry] = line
      texts[entry] = String(origin + line * step)
    }
    return texts[entry]
  }
}
