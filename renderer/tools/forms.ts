import { create } from 'zustand'
import type { DatasetId } from '../../shared/engine/protocol'
import { onLayerForgotten } from '../project/forgotten-layers'
import { useTabs } from '../state/tabs'
import { useView } from '../state/view'
import type { Draft } from './draft'
import type { Tool } from './tool'

interface Forms {
  /** The name of the tool in view; the first tool's, until one is chosen. */
  chosen?: string
  /** One for each tool and selected layer, so that a look at another layer loses nothing typed. */
  drafts: Readonly<Record<string, Draft | undefined>>
  /** Whether the form has yet to take the focus. */
  wantsFocus: boolean
}

export const useForms = create<Forms>(() => ({ drafts: {}, wantsFocus: false }))

export const draftKeyOf = (tool: string, layer: DatasetId | undefined): string => `${tool} ${layer}`

onLayerForgotten((id) => {
  const drafts = Object.entries(useForms.getState().drafts).filter(([key]) => !key.endsWith(draftKeyOf('', id)))
  useForms.setState({ drafts: Object.fromEntries(drafts) })
})

/** Brings a tool's form into view, from anywhere, ready to be typed in. */
export function showTool({ operation }: Tool): void {
  useView.setState({ workspace: 'map' })
  useTabs.setState({ Settings: 'Tools' })
  useForms.setState({ chosen: operation.name, wantsFocus: true })
}
