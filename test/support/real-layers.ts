import fs from 'node:fs'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { readDataset } from '../../shared/formats/read'
import { createJob } from '../../shared/jobs/job'
import type { VectorLayer } from '../../shared/vector/layer'
import { dataPath } from './reference'

export const realFiles = () =>
  fs.existsSync(dataPath('real')) ? fs.readdirSync(dataPath('real')).filter((name) => /\.(shp|zip)$/.test(name)) : []

export const openLayer = async (file: string, layer?: string) =>
  (await readDataset(sourceFilesAt(file), { layer }, createJob())) as VectorLayer
