import { KIND_NAMES, type FileDataset } from '../../datasets/dataset'
import { extensionOf } from '../../formats/file-name'
import type { ReadOptions } from '../../formats/format'
import { CSV_FORMAT } from '../../formats/input-formats'
import { readDataset, requestFor } from '../../formats/read'
import { sourcesOf } from '../../formats/unparsed'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import type { Settings } from '../parameter'
import type { query } from './query'
import type { Points } from './tag'

/** Readers name the flags of a command's first input. These are the ones that reach the points. */
const POINT_FLAGS: Record<string, string> = {
  '--x-column': '--points-x',
  '--y-column': '--points-y',
  '--wkt-column': '--points-wkt',
  '--layer': '--points-layer',
  '--encoding': '--points-encoding',
  '--source-crs': '--points-crs',
}

const withPointFlags = (message: string): string => message.replace(/--[a-z-]+/g, (flag) => POINT_FLAGS[flag] ?? flag)

export async function readPoints(
  file: FileDataset,
  settings: Settings<typeof query.parameters>,
  job: Job,
): Promise<Points> {
  const options: ReadOptions = {
    xColumn: settings.pointsX,
    yColumn: settings.pointsY,
    wktColumn: settings.pointsWkt,
    layer: settings.pointsLayer,
    encoding: settings.pointsEncoding,
    sourceCrs: settings.pointsCrs,
  }
  try {
    return await read(file, options, { ...job, warn: (message) => job.warn(withPointFlags(message)) })
  } catch (error) {
    if (error instanceof DataError || error instanceof UsageError) error.message = withPointFlags(error.message)
    throw error
  }
}

async function read(file: FileDataset, options: ReadOptions, job: Job): Promise<Points> {
  const files = sourcesOf(file)
  if (CSV_FORMAT.extensions.includes(extensionOf(file.fileName))) {
    const { readPointRows } = await import('../../formats/csv/read-point-rows')
    return readPointRows(requestFor(files[0], files, options, job))
  }
  const dataset = await readDataset(files, options, job)
  if (dataset.kind === 'vector') return dataset
  throw new DataError(`${file.fileName} is ${KIND_NAMES[dataset.kind]}. Give a CSV file or a layer of points.`)
}
