import type { DatasetId } from '../../shared/engine/protocol'
import { useDocument } from './document'
import { useHistory } from './history'

/** Tells of each layer once no undo or redo can bring it back, so that whatever was kept for it can go too. */
export function onLayerForgotten(listener: (id: DatasetId) => void): void {
  let known = reachableLayers()
  useDocument.subscribe(() => {
    const before = known
    known = reachableLayers()
    for (const id of before) if (!known.has(id)) listener(id)
  })
}

function reachableLayers(): Set<DatasetId> {
  const { past, future } = useHistory.getState()
  const documents = [useDocument.getState(), ...[...past, ...future].map(({ document }) => document)]
  return new Set(documents.flatMap(({ layers }) => layers.map(({ id }) => id)))
}
