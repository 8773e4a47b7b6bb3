import { MemoryOutput } from '../../formats/memory-output'
import { drawingWriterFor } from '../../formats/scene/drawing'
import { writeDataset, writeWhole } from '../../formats/write'
import { viewOf } from '../../operations/projection/load-scene'
import { runHiddenEdges } from '../../operations/projection/run-hidden-edges'
import { listAreas } from '../../operations/projection/visible-areas'
import { findVisibleFaces } from '../../projection/visible-faces'
import type { CallContext } from '../handler'
import type { ReplyOf, RequestOf } from '../protocol'
import { holdScene } from './held-scene'

export async function visibleAreas(
  request: RequestOf<'visibleAreas'>,
  context: CallContext,
): Promise<ReplyOf<'visibleAreas'>> {
  const { model, settings } = await holdScene(request, context)
  const all = listAreas(model.scene, await findVisibleFaces(model, viewOf(settings), context.job), request.per)
  return { rows: all.slice(0, request.most), count: all.length, total: all.reduce((sum, { area }) => sum + area, 0) }
}

export async function exportView(
  request: RequestOf<'exportView'>,
  context: CallContext,
): Promise<ReplyOf<'exportView'>> {
  const { job, openGrantedOutput } = context
  const { name, grant } = request.target
  const { model, settings } = await holdScene(request, context)
  const { output: dataset } = await runHiddenEdges(model, settings, job)
  const draw = await drawingWriterFor(dataset, name)?.()
  const inReply = new MemoryOutput(name)
  const output = grant === undefined ? inReply : openGrantedOutput(grant)
  if (draw) await writeWhole(output, job, () => draw({ dataset, output, options: {}, job }))
  else await writeDataset(dataset, output, {}, job)
  return { files: inReply.files, warnings: job.warnings }
}
