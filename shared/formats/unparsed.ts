import type { FileDataset } from '../datasets/dataset'
import { DataError } from '../jobs/errors'
import type { ReadRequest } from './format'

export async function read({ file, name, options }: ReadRequest): Promise<FileDataset> {
  const bytes = await file.read()
  if (bytes.length === 0) throw new DataError(`${file.name} is empty.`)
  return { kind: 'file', name, fileName: file.name, bytes, encoding: options.encoding, crs: null }
}
