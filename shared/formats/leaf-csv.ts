import { csvCell } from './csv-cell'
import { leafFeatures } from './features/leaf-features'
import type { WriteRequest } from './format'
import { TextSink } from './text-sink'

export async function writeLeafCsv({ dataset, output, options, job }: WriteRequest<'edge-tree'>): Promise<void> {
  const leaves = leafFeatures(dataset, options)
  const text = new TextSink(await output.open())
  text.add(`${leaves.columns.map(({ name }) => name).join()}\n`)
  for (let cursor = leaves.open(), done = 0; cursor.next(); done++) {
    if (text.add(`${cursor.values().map(csvCell).join()}\n`)) {
      await text.flush()
      await job.checkpoint('Writing', done / leaves.count)
    }
  }
  await text.flush()
}
