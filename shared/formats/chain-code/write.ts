import { crsIdentifier } from '../../crs/crs'
import { mortonCode } from '../../grid/morton'
import type { WriteRequest } from '../format'
import { TextSink } from '../text-sink'
import { CHAIN_CODE_VERSION } from './directions'
import { BorderTracer } from './write-tracer'

/** A class's chains must stand together, so one pass finds a start on each border and a second writes them. */
export async function writeChainCodes({ dataset: tree, output, job }: WriteRequest<'region'>): Promise<void> {
  const { grid, field, legend } = tree
  const tracer = new BorderTracer(tree)
  const startsByValue = legend.map((): number[] => [])
  let fraction = 0
  for (const start of tracer.starts()) {
    if (!start) {
      await job.checkpoint('Tracing', fraction)
      continue
    }
    startsByValue[start.class - 1].push(start.col, start.row)
    fraction = Math.max(fraction, mortonCode(start.col, start.row) / 4 ** grid.depth)
    for (const pieces = tracer.trace(start); !pieces.next().done;) await job.checkpoint('Tracing', fraction)
  }

  const text = new TextSink(await output.open())
  text.add(`chaincode ${CHAIN_CODE_VERSION}\ndepth ${grid.depth}\nextent ${grid.extent.join(' ')}\n`)
  if (grid.crs) text.add(`crs ${JSON.stringify(crsIdentifier(grid.crs))}\n`)
  if (field !== null) text.add(`field ${JSON.stringify(field)}\n`)
  for (const [index, starts] of startsByValue.entries()) {
    text.add(`value ${JSON.stringify(legend[index])}\n`)
    for (let i = 0; i < starts.length; i += 2) {
      const [col, row] = [starts[i], starts[i + 1]]
      text.add(`8 ${col} ${row} `)
      for (const codes of tracer.trace({ col, row, class: index + 1 })) {
        if (!text.add(codes)) continue
        await text.flush()
        await job.checkpoint('Writing', index / legend.length)
      }
      text.add('\n')
    }
  }
  await text.flush()
}
