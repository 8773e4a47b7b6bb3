import type { ReactNode } from 'react'
import { create } from 'zustand'
import { KIND_NAMES } from '../../shared/datasets/dataset'
import { Select } from '../controls/inputs'
import { EmptyState } from '../controls/panel'
import { Setting } from '../controls/setting'
import { useDocument } from '../project/document'
import { useSelectedLayer } from '../state/view'
import { candidatesFor, startDraft, type Draft } from './draft'
import { ToolForm } from './tool-form'
import { TOOLS } from './tools'

interface Forms {
  chosen: string
  /** One for each tool and selected layer, so that a look at another layer loses nothing typed. */
  drafts: Readonly<Record<string, Draft | undefined>>
}

const useForms = create<Forms>(() => ({ chosen: TOOLS[0].operation.name, drafts: {} }))

export const TOOL_PANEL_TITLE = TOOLS.length > 1 ? 'Tools' : TOOLS[0].operation.title

const TOOL_OPTIONS = TOOLS.map(({ operation }) => ({ value: operation.name, label: operation.title }))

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
      {TOOLS.length > 1 && (
        <div className="tool-picker">
          <Setting label="Tool">
            {(control) => (
              <Select
                {...control}
                value={chosen}
                options={TOOL_OPTIONS}
                onChange={(name) => useForms.setState({ chosen: name })}
              />
            )}
          </Setting>
        </div>
      )}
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
    </>
  )
}
