import { create } from 'zustand'
import type { DatasetId } from '../../shared/engine/protocol'
import { formatFeatureList, type FeatureMask } from '../../shared/vector/feature-list'
import { engine } from '../engine/engine'
import { reportError } from '../jobs/notices'
import { findLayer } from '../project/document'
import { onLayerForgotten } from '../project/forgotten-layers'
import { selectLayer, useView } from './view'

export interface Selection {
  /** Differs for every selection, and so stands for it where the list would be too long. */
  serial: number
  mask: FeatureMask
  /** As `--features` takes it. */
  list: string
  count: number
  /** Whether the table should scroll to it, which it must not for one made in the table. */
  reveal: boolean
}

/** The selected features of each vector layer that has any. Selecting is not an edit. */
export const useSelections = create<Readonly<Record<DatasetId, Selection | undefined>>>(() => ({}))

onLayerForgotten((id) => useSelections.setState(({ [id]: _forgotten, ...others }) => others, true))

export type SelectMode = 'replace' | 'add' | 'toggle' | 'keep'

let nextSerial = 0

export function selectFeatures(id: DatasetId, features: Iterable<number>, mode: SelectMode, reveal = false): void {
  const summary = findLayer(id)?.summary
  if (summary?.kind !== 'vector') return
  const before = useSelections.getState()[id]?.mask ?? new Uint8Array(summary.features)
  const mask = mode === 'add' || mode === 'toggle' ? before.slice() : new Uint8Array(summary.features)
  for (const feature of features) {
    mask[feature] = mode === 'toggle' ? 1 - before[feature] : mode === 'keep' ? before[feature] : 1
  }
  const count = mask.reduce((sum, chosen) => sum + chosen, 0)
  const selection = { serial: nextSerial++, mask, list: formatFeatureList(mask), count, reveal }
  useSelections.setState({ [id]: count > 0 ? selection : undefined })
}

export function clearSelection(id: DatasetId): void {
  useSelections.setState({ [id]: undefined })
}

export async function zoomToSelection(id: DatasetId): Promise<void> {
  const features = useSelections.getState()[id]?.list
  if (!features) return
  selectLayer(id)
  try {
    useView.setState({
      focus: await engine.call('boxAround', { id, frame: useView.getState().frame, subset: { features } }),
    })
  } catch (error) {
    reportError('The selection could not be found', error)
  }
}
