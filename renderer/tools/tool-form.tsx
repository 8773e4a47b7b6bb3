import { Play } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button } from '../controls/button'
import { Select } from '../controls/inputs'
import { Fold } from '../controls/panel'
import { Setting } from '../controls/setting'
import { recipeOf, type Layer } from '../project/layer'
import { runTool } from '../project/run-tool'
import { useSelections } from '../state/selection'
import { showBelow } from '../state/tabs'
import { candidatesFor, checkDraft, withInput, withSetting, withSuggestions, type Draft } from './draft'
import { ParameterSetting } from './parameter-setting'
import { scopeInForce, scopesFor, SUBSET_KEYS, takesSubset } from './scope'
import { ScopeSetting } from './scope-setting'
import type { Preview, Tool } from './tool'
import './tool-form.css'

interface ToolFormProps {
  /** Must not change while the form is mounted, since it brings a hook: key the form by it. */
  tool: Tool
  layers: readonly Layer[]
  draft: Draft
  onChange: (draft: Draft) => void
}

const COMMON_BY_DEFAULT = 4

const noPreview = (): Preview => ({})

/** The form of any operation, made from its declaration. */
export function ToolForm({ tool, layers, draft, onChange }: ToolFormProps): ReactNode {
  const { operation, usePreview = noPreview } = tool
  const inputKeys = Object.keys(operation.inputs)
  const source = layers.find(({ id }) => id === draft.inputs[inputKeys[0]])
  const selection = useSelections((selections) => source && selections[source.id])
  const scoped = takesSubset(operation)
  const scopes = scopesFor(draft.settings, source?.filter, selection?.list)
  const scope = scopeInForce(draft.scope, scopes)
  const subset = scoped ? { where: undefined, features: undefined, ...scopes[scope] } : {}
  const checked = checkDraft(tool, { ...draft, settings: { ...draft.settings, ...subset } }, layers)
  const preview = usePreview(checked.layers, checked.settings)
  const [running, setRunning] = useState(false)
  const ready = checked.complete && !preview.refused

  const settingKeys = Object.keys(operation.parameters).filter(
    (key) => !tool.hidden?.includes(key) && (!scoped || !SUBSET_KEYS.includes(key)),
  )
  const common = tool.common ?? settingKeys.slice(0, COMMON_BY_DEFAULT)
  const isCommon = (key: string): boolean => common.includes(key) || operation.parameters[key].required === true
  const foldedInputs = inputKeys.filter((key) => operation.inputs[key].optional && !tool.suggested?.[key])
  const foldedSettings = settingKeys.filter((key) => !isCommon(key))
  const changed =
    foldedInputs.filter((key) => checked.layers[key]).length +
    foldedSettings.filter((key) => key in draft.settings).length

  const missing = [
    ...inputKeys
      .filter((key) => !operation.inputs[key].optional && !checked.layers[key])
      .map((key) => operation.inputs[key].label),
    ...settingKeys
      .filter((key) => checked.errors[key] && !(key in draft.settings))
      .map((key) => operation.parameters[key].label),
  ]

  const inputRow = (key: string): ReactNode => {
    const { label, help, optional } = operation.inputs[key]
    const chosen = checked.layers[key]
    const options = candidatesFor(tool, key, layers).map(({ id, name }) => ({ value: id, label: name }))
    if (optional || !chosen) options.unshift({ value: '', label: optional ? 'None' : 'Choose…' })
    return (
      <Setting key={`input ${key}`} label={label} help={help}>
        {(control) => (
          <Select
            {...control}
            value={chosen?.id ?? ''}
            options={options}
            onChange={(id) => {
              const next = withInput(tool, draft, key, id || undefined)
              onChange(key === inputKeys[0] ? withSuggestions(tool, next, layers) : next)
            }}
          />
        )}
      </Setting>
    )
  }

  const settingRow = (key: string): ReactNode => {
    const Row = tool.controls?.[key] ?? ParameterSetting
    return (
      <Row
        key={key}
        parameter={operation.parameters[key]}
        value={draft.settings[key]}
        implied={preview.implied?.[key]}
        unit={preview.units?.[key]}
        error={key in draft.settings ? checked.errors[key] : undefined}
        layers={checked.layers}
        onChange={(value) => onChange(withSetting(tool, draft, key, value))}
      />
    )
  }

  const run = async (): Promise<void> => {
    const { settings } = checked
    if (!ready || running || !settings) return
    const inputs = Object.entries(checked.layers).flatMap(([key, layer]) =>
      layer ? [[key, recipeOf(layer)] as const] : [],
    )
    const first = inputs.at(0)?.[1].name ?? ''
    const name =
      tool.nameOutput?.(first, settings, inputs.at(1)?.[1].name ?? '') ??
      `${first} ${operation.title.toLowerCase()}`.trim()
    setRunning(true)
    showBelow('Jobs')
    await runTool(
      { type: 'operation', operation: operation.name, inputs: Object.fromEntries(inputs), settings },
      name,
      { color: tool.color },
    )
    setRunning(false)
  }

  return (
    <form
      className="tool-form"
      aria-label={operation.title}
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        void run()
      }}
    >
      <div className="tool-settings stack padded">
        <p className="muted">{tool.help ?? operation.help}</p>
        {inputKeys.filter((key) => !foldedInputs.includes(key)).map(inputRow)}
        {scoped && (
          <ScopeSetting
            scope={scope}
            scopes={scopes}
            selectedCount={selection?.count ?? 0}
            onChange={(next) => onChange({ ...draft, scope: next })}
          />
        )}
        {settingKeys.filter(isCommon).map(settingRow)}
        {foldedInputs.length + foldedSettings.length > 0 && (
          <Fold title={changed > 0 ? `More settings (${changed} set)` : 'More settings'}>
            {foldedSettings.map(settingRow)}
            {foldedInputs.map(inputRow)}
          </Fold>
        )}
      </div>
      <div className="tool-footer stack">
        {preview.content}
        {missing.length > 0 && <p className="muted">Still to fill in: {missing.join(', ')}.</p>}
        <Button type="submit" look="primary" icon={Play} disabled={!ready} aria-disabled={running}>
          {running ? 'Running…' : operation.title}
        </Button>
      </div>
    </form>
  )
}
