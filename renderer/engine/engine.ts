import { create } from 'zustand'
import type { DatasetId } from '../../shared/engine/protocol'
import { host } from '../host'
import { runJob, useJobs } from '../jobs/jobs'
import { reportError, showNotice } from '../jobs/notices'
import { describeLayer, findLayer, useDocument } from '../project/document'
import { useHistory } from '../project/history'
import type { Layer, Recipe } from '../project/layer'
import type { UnloadedLayer } from '../storage/packing'
import { EngineSupervisor } from './supervisor'

interface EngineState {
  /** Layers that the engine does not hold. A `lost` one waits for the user, since it may be what killed the engine. */
  absent: Readonly<Record<DatasetId, 'restoring' | 'lost' | undefined>>
}

export const useEngine = create<EngineState>(() => ({ absent: {} }))

export const engine = new EngineSupervisor((onExit) => host.connectEngine(onExit), recover)

/** Makes the engine follow the document, whatever changes it. */
export function followDocument(): void {
  let kept = new Set<DatasetId>()
  useDocument.subscribe((document) => {
    // Datasets one undo or redo away stay, so that the step is instant.
    const { past, future } = useHistory.getState()
    const near = [document, past.at(-1)?.document, future.at(-1)?.document]
    const wanted = new Set(near.flatMap((each) => each?.layers.map(({ id }) => id) ?? []))
    for (const id of kept) if (!wanted.has(id)) engine.release(id)
    kept = wanted
    restoreLayers()
  })
}

function recover(reason: string): void {
  // A running job fails with the same news.
  if (!useJobs.getState().jobs.some(({ status }) => status === 'running')) {
    showNotice('The engine stopped', `A new one is restoring your layers. The cause: ${reason}`)
  }
  restoreLayers()
}

function restoreLayers(): void {
  for (const layer of useDocument.getState().layers) {
    if (!engine.holds(layer.id) && !useEngine.getState().absent[layer.id]) restoreLayer(layer)
  }
}

/** Layers come back one at a time, so that one that kills the engine takes no other with it. */
let restorations = Promise.resolve()

export function restoreLayer(layer: Layer): void {
  const mark = (state?: 'restoring' | 'lost'): void =>
    useEngine.setState(({ absent }) => ({ absent: { ...absent, [layer.id]: state } }))
  mark('restoring')
  restorations = restorations.then(() =>
    runJob(`Restore ${layer.name}`, async (options) => {
      try {
        const loaded = await engine.load(layer, options)
        if (loaded) describeLayer(layer.id, loaded)
        mark()
        return { outcome: 'Restored', warnings: [] }
      } catch (error) {
        mark('lost')
        throw error
      } finally {
        releaseUnlisted(layer)
      }
    }),
  )
}

/** A restored result may have needed inputs that are no longer layers. */
function releaseUnlisted({ id, origin }: Recipe): void {
  if (!findLayer(id)) engine.release(id)
  if (origin.type === 'operation') Object.values(origin.inputs).forEach(releaseUnlisted)
}

/** Loads a stored project's layers. One that fails stays in the project, empty and marked as lost. */
export async function loadLayers(stored: readonly UnloadedLayer[]): Promise<Layer[]> {
  useEngine.setState({ absent: {} })
  const layers: Layer[] = []
  for (const layer of stored) {
    const { id, name } = layer
    const loaded = await engine.load(layer).catch((error: unknown) => reportError(`${name} could not be loaded`, error))
    if (!loaded) useEngine.setState(({ absent }) => ({ absent: { ...absent, [id]: 'lost' } }))
    const nothing = { name, crs: null, bounds: null, features: 0, vertices: 0, fields: [] }
    const summary = loaded?.summary ?? { kind: 'vector', geometryType: 'polygon', ...nothing }
    layers.push({ ...layer, summary, earthBounds: loaded?.earthBounds ?? null })
  }
  return layers
}
