import type { FileDataset } from '../datasets/dataset'
import { DataError } from '../jobs/errors'
import type { ReadRequest, SourceFile } from './format'

export async function read({ file, name, options }: ReadRequest): Promise<FileDataset> {
  const bytes = await file.read()
  if (bytes.length === 0) throw new DataError(`${file.name} is empty.`)
  return { kind: 'file', name, fileName: file.name, bytes, encoding: options.encoding, crs: null }
}

const companions = new WeakMap<Uint8Array, SourceFile[]>()

/** Remembers the files that came with this one, such as a shapefile's other parts. */
export async function keepWithCompanions(request: ReadRequest, others: SourceFile[]): Promise<FileDataset> {
  const dataset = await read(request)
  companions.set(dataset.bytes, others)
  return dataset
}

/** The files to read an unparsed dataset from, its own first. */
export function sourcesOf({ fileName, bytes }: FileDataset): SourceFile[] {
  return [{ name: fileName, read: () => Promise.resolve(bytes) }, ...(companions.get(bytes) ?? [])]
}
