import type { ReactNode } from 'react'
import { create } from 'zustand'
import { KIND_NAMES } from '../../shared/datasets/dataset'
import { EmptyState } from '../controls/panel'
import { useDocument } from '../project/document'
import { useSelectedLayer } from '../state/view'
import { candidatesFor, startDraft, type Draft } from './draft'
import { ResultBar } from './analysis/result-bar'
import { ToolForm } from './tool-form'
import { ToolPicker } from './tool-picker'
import { TOOLS } from './tools'

interface Forms {
  chosen: string
  /** One for each tool and selected layer, so that a look at another layer loses nothing typed. */
  drafts: Readonly<Record<string, Draft | undefined>>
}

const useForms = create<Forms>(() => ({ chosen: TOOLS[0].operation.name, drafts: {} }))

export function ToolPanel(): ReactNode {
  const { chosen, drafts } = useForms()
  const layers = useDocument((document) => document.layers)
  const selected = useSelectedLayer()
  const tool = TOOLS.find(({ operation }) => operation.name === chosen) ?? TOOLS[0]
  const { inputs, title } = tool.operation
  const lacking = Object.keys(inputs).find(
    (key) => !inputs[key].optional && candidatesFor(tool, key, layers).length === 0,
  )
  const draftKey = `${chosen} ${selected?.id}`
  return (
    <>
      <ToolPicker
        tools={TOOLS}
        chosen={tool}
        onChoose={({ operation }) => useForms.setState({ chosen: operation.name })}
      />
      {lacking ? (
        <EmptyState>
          {title} needs{' '}
          {(tool.accepts?.[lacking] ?? inputs[lacking].accepts).map((kind) => KIND_NAMES[kind]).join(' or ')}. Open one
          to begin.
        </EmptyState>
      ) : (
        <ToolForm
          key={chosen}
          tool={tool}
          layers={layers}
          draft={drafts[draftKey] ?? startDraft(tool, selected, layers)}
          onChange={(draft) => useForms.setState({ drafts: { ...drafts, [draftKey]: draft } })}
        />
      )}
      {selected && <ResultBar key={selected.id} layer={selected} />}
    </>
  )
}
