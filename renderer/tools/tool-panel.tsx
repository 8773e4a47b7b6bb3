import { useEffect, type ReactNode } from 'react'
import { KIND_NAMES } from '../../shared/datasets/dataset'
import { Button } from '../controls/button'
import { EmptyState } from '../controls/panel'
import { useDocument } from '../project/document'
import type { Layer } from '../project/layer'
import { COMMANDS } from '../shell/commands'
import { useSelectedLayer } from '../state/view'
import { candidatesFor, startDraft } from './draft'
import { draftKeyOf, showTool, useForms } from './forms'
import { RASTERIZE } from './rasterize'
import type { Tool } from './tool'
import { ToolForm } from './tool-form'
import { ToolPicker } from './tool-picker'
import { TOOLS } from './tools'

export function ToolPanel(): ReactNode {
  const { chosen = TOOLS[0].operation.name, drafts, wantsFocus } = useForms()
  const layers = useDocument((document) => document.layers)
  const selected = useSelectedLayer()
  const tool = TOOLS.find(({ operation }) => operation.name === chosen) ?? TOOLS[0]
  const { inputs } = tool.operation
  const lacking = Object.keys(inputs).find(
    (key) => !inputs[key].optional && candidatesFor(tool, key, layers).length === 0,
  )
  const draftKey = draftKeyOf(chosen, selected?.id)
  useEffect(() => {
    if (!wantsFocus) return
    const first = document.querySelector<HTMLElement>('.tool-form :is(select, input)')
    ;(first ?? document.querySelector<HTMLElement>('.tool-picker'))?.focus()
    useForms.setState({ wantsFocus: false })
  }, [wantsFocus])
  return (
    <>
      <ToolPicker
        tools={TOOLS}
        chosen={tool}
        onChoose={({ operation }) => useForms.setState({ chosen: operation.name })}
      />
      {lacking ? (
        <Lack tool={tool} input={lacking} layers={layers} />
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

/** Says what a tool still needs, and offers the step that gets it. */
function Lack({ tool, input, layers }: { tool: Tool; input: string; layers: readonly Layer[] }): ReactNode {
  const kinds = tool.accepts?.[input] ?? tool.operation.inputs[input].accepts
  const shapes = tool.geometries?.[input]?.map((type) => `${type}s`).join(' or ')
  const needs = kinds.map((kind) => (kind === 'vector' && shapes ? `a layer of ${shapes}` : KIND_NAMES[kind]))
  const canMake = kinds.includes('region') && layers.some(({ summary }) => summary.kind === 'vector')
  return (
    <EmptyState>
      {tool.operation.title} needs {needs.join(' or ')}.
      {canMake ? (
        <Button onClick={() => showTool(RASTERIZE)}>Rasterize a layer first</Button>
      ) : (
        <Button onClick={() => COMMANDS.open.run()}>Choose a file…</Button>
      )}
    </EmptyState>
  )
}
