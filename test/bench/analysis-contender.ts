import { FileOutput } from '../../cli/node/file-output'
import { sourceFilesAt } from '../../cli/node/file-sources'
import { installNativeCodecs } from '../../cli/node/native-codecs'
import { overlay } from '../../shared/analysis/overlay/overlay'
import { crossTabulate } from '../../shared/analysis/statistics/cross-tabulate'
import { readDataset } from '../../shared/formats/read'
import { writeDataset } from '../../shared/formats/write'
import type { Bounds } from '../../shared/grid/bounds'
import { createJob } from '../../shared/jobs/job'
import { leafCount, type RegionTree } from '../../shared/region/tree'
import type { VectorLayer } from '../../shared/vector/layer'
import { treeOf } from '../support/tree-of'

const job = createJob()
const read = (file: string) => readDataset(sourceFilesAt(file), {}, job)

async function fromPolygons([fileA, fieldA, fileB, fieldB, depth, ...extent]: string[]) {
  const [a, b] = [await read(fileA), await read(fileB)] as VectorLayer[]
  const grid = { extent: extent.map(Number) as Bounds, depth: Number(depth), crs: a.crs }
  return [await treeOf(a, fieldA, grid), await treeOf(b, fieldB, grid)]
}

/** Quadrille's side of the benchmark. It takes the same words as analysis-peer.py, with .lqt for .tif. */
async function main([form, ...words]: string[]) {
  installNativeCodecs()
  const [a, b] = (
    form === 'polygons' ? await fromPolygons(words) : [await read(words[0]), await read(words[1])]
  ) as RegionTree[]
  const started = performance.now()
  const intersection = await overlay(a, b, 'intersection', job)
  const { rows } = await crossTabulate(a, b, job)
  const analysing = (performance.now() - started) / 1000
  if (form === 'rasters') await writeDataset(intersection, new FileOutput(words[2], { overwrite: true }), {}, job)
  const pairs = Object.fromEntries(rows.map((row) => [`${row.a ?? 0} ${row.b ?? 0}`, row.cells]))
  console.log(JSON.stringify({ pairs, analysing, leaves: leafCount(a) + leafCount(b) }))
}

void main(process.argv.slice(2))
