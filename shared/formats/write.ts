import { KIND_NAMES, type Dataset, type DatasetKind } from '../datasets/dataset'
import { UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import type { PackedTree } from '../region/pack-nodes'
import { extensionOf } from './file-name'
import type { Output, OutputFormat, WriteOptions, Writer } from './format'
import { OUTPUT_FORMATS } from './output-formats'

export function outputFormatsFor(kind: DatasetKind): OutputFormat[] {
  return OUTPUT_FORMATS.filter((format) => format.writers[kind])
}

/** The format that a file's extension picks for a dataset of one of the given kinds. */
export function outputFormatOf(fileName: string, kinds: readonly DatasetKind[]): OutputFormat {
  const candidates = [...new Set(kinds.flatMap(outputFormatsFor))]
  const format = candidates.find(({ extensions }) => extensions.includes(extensionOf(fileName)))
  if (format) return format
  const known = [...new Set(candidates.map(({ extensions }) => `.${extensions[0]}`))].join(', ')
  throw new UsageError(
    `${fileName}: the extension names no format that can hold ${KIND_NAMES[kinds[0]]}.` +
      (known && ` Use one of ${known}.`),
  )
}

/** Writes the whole output or none of it. A packed tree can go only to an .lqt file. */
export function writeDataset(
  dataset: Dataset | PackedTree,
  output: Output,
  options: WriteOptions,
  job: Job,
): Promise<void> {
  return writeWhole(output, job, async () => {
    if ('packed' in dataset) return (await import('./lqt/write')).writeLqt({ dataset, output, options, job })
    const load = outputFormatOf(output.name, [dataset.kind]).writers[dataset.kind]
    const write = (await load?.()) as Writer<DatasetKind>
    await write({ dataset, output, options, job })
  })
}

/** Commits what `write` puts into the output, or discards it at a fault or a cancel. */
export async function writeWhole(output: Output, job: Job, write: () => Promise<void>): Promise<void> {
  try {
    await write()
    await output.flush?.(job)
    await job.checkpoint('Saving', 1)
    await output.commit()
  } catch (error) {
    await output.discard()
    throw error
  }
}
