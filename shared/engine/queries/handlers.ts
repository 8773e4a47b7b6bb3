import { KIND_NAMES } from '../../datasets/dataset'
import { DataError } from '../../jobs/errors'
import { frame, point } from '../common-shapes'
import type { DatasetStore } from '../dataset-store'
import type { HandlersOf, ShapesOf } from '../handler'
import type { PlacedTree } from '../placed-tree'
import type { DatasetId, Frame } from '../protocol'
import { listOf, text } from '../shape'
import type { QueryMessages } from './messages'

export const QUERY_SHAPES: ShapesOf<QueryMessages> = {
  surroundings: { id: text, frame, point },
  boxContents: { id: text, frame, corners: listOf(point, 2) },
  transect: { id: text, frame, points: listOf(point) },
}

export const QUERY_HANDLERS: HandlersOf<QueryMessages> = {
  surroundings: async (request, { store }) =>
    (await import('./surroundings')).surroundingsOf(await placedTree(store, request), request.point),

  boxContents: async (request, { store, job }) =>
    (await import('./box-contents')).contentsOf(await placedTree(store, request), request.corners, job),

  transect: async (request, { store, job }) =>
    (await import('./drawn-transect')).drawnTransect(await placedTree(store, request), request.points, job),
}

async function placedTree(store: DatasetStore, request: { id: DatasetId; frame: Frame }): Promise<PlacedTree> {
  const { dataset, viewer } = await store.get(request.id)
  const { placed } = await viewer(request.frame)
  if (placed) return placed
  throw new DataError(`${dataset.name} is ${KIND_NAMES[dataset.kind]}. Choose a quadtree that shows on this map.`)
}
