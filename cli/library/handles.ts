import { KIND_NAMES, type Dataset, type DatasetKind, type DatasetOf } from '../../shared/datasets/dataset'
import { UsageError } from '../../shared/jobs/errors'
import type * as Api from './api'

/** Callers hold only a handle, so that the layout of a dataset stays ours to change. */
const DATASETS = new WeakMap<object, Dataset>()

export function handleOf(dataset: Dataset): Api.Dataset {
  const handle = Object.freeze({ kind: dataset.kind, name: dataset.name }) as Api.Dataset
  DATASETS.set(handle, dataset)
  return handle
}

export function datasetOf(handle: Api.Dataset): Dataset {
  const dataset = DATASETS.get(handle)
  if (!dataset) throw new UsageError('A dataset is needed: what read() gives, or the output of rasterize() or run().')
  return dataset
}

export function datasetOfKind<Kind extends DatasetKind>(handle: Api.Dataset, ...kinds: Kind[]): DatasetOf<Kind> {
  const dataset = datasetOf(handle)
  if (kinds.includes(dataset.kind as Kind)) return dataset as DatasetOf<Kind>
  const wanted = kinds.map((kind) => KIND_NAMES[kind]).join(' or ')
  throw new UsageError(`${dataset.name} is ${KIND_NAMES[dataset.kind]}, but ${wanted} is needed.`)
}
