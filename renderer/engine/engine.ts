import { create } from 'zustand'
import type { DatasetId } from '../../shared/engine/protocol'
import { host } from '../host'
import { runJob, useJobs } from '../jobs/jobs'
import { showNotice } from '../jobs/notices'
import { findLayer, useDocument } from '../project/document'
import type { Layer, Recipe } from '../project/layer'
import { EngineSupervisor } from './supervisor'

interface EngineState {
  /** Layers that the engine does not hold. A `lost` one waits for the user, since it may be what killed the engine. */
  absent: Readonly<Record<DatasetId, 'restoring' | 'lost' | undefined>>
}

export const useEngine = create<EngineState>(() => ({ absent: {} }))

export const engine = new EngineSupervisor((onExit) => host.connectEngine(onExit), recover)

/** Makes the engine follow the document, whatever changes it. */
export function followDocument(): void {
  useDocument.subscribe((_, before) => {
    for (const { id } of before.layers) if (!findLayer(id)) engine.release(id)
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
        await engine.restore(layer, options)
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
