import type { DatasetId } from '../../shared/engine/protocol'
import type { RawSettings } from '../../shared/operations/parameter'
import { checkValue } from '../controls/check-value'
import type { Layer } from '../project/layer'
import { SUBSET_KEYS, type Scope } from './scope'
import type { ChosenLayers, Tool } from './tool'

/** A form as the user has filled it in: settings as typed, and absent where blank. */
export interface Draft {
  inputs: Readonly<Record<string, DatasetId | undefined>>
  settings: RawSettings
  /** Absent until the user picks one. */
  scope?: Scope
}

export function candidatesFor(
  { operation, accepts, geometries }: Tool,
  key: string,
  layers: readonly Layer[],
): Layer[] {
  const kinds = accepts?.[key] ?? operation.inputs[key].accepts
  return layers.filter(
    ({ summary }) =>
      kinds.includes(summary.kind) &&
      (summary.kind !== 'vector' || (geometries?.[key]?.includes(summary.geometryType) ?? true)),
  )
}

/** A result of this tool brings back the form that made it; any other layer becomes the first input that it fits. */
export function startDraft(tool: Tool, selected: Layer | undefined, layers: readonly Layer[]): Draft {
  const origin = selected?.origin
  if (origin?.type === 'operation' && origin.operation === tool.operation.name) {
    const inputs = Object.entries(origin.inputs).map(([key, { id }]) => [key, id] as const)
    if (inputs.every(([, id]) => layers.some((layer) => layer.id === id))) {
      return { inputs: Object.fromEntries(inputs), settings: origin.settings }
    }
  }
  const inputs: Record<string, DatasetId | undefined> = {}
  // With a result selected, a tool that cannot take it most likely means the layer that it came from.
  const sources = origin?.type === 'operation' ? Object.values(origin.inputs).map(({ id }) => id) : []
  for (const [key, { optional }] of Object.entries(tool.operation.inputs)) {
    const unused = candidatesFor(tool, key, layers).filter(({ id }) => !Object.values(inputs).includes(id))
    const likely = unused.find((layer) => layer === selected) ?? unused.find(({ id }) => sources.includes(id))
    if (!optional) inputs[key] = (likely ?? unused.at(0))?.id
  }
  return withSuggestions(tool, { inputs, settings: {} }, layers)
}

/** Fills in the inputs that follow from the first one. */
export function withSuggestions({ operation, suggested = {} }: Tool, draft: Draft, layers: readonly Layer[]): Draft {
  const find = (id?: DatasetId): Layer | undefined => layers.find((layer) => layer.id === id)
  const first = find(draft.inputs[Object.keys(operation.inputs)[0]])
  const entries = Object.entries(suggested).map(([key, suggest]) => [key, first && find(suggest(first))?.id] as const)
  return { ...draft, inputs: { ...draft.inputs, ...Object.fromEntries(entries) } }
}

export function withSetting({ alternatives = [] }: Tool, draft: Draft, key: string, value: unknown): Draft {
  const blank = value === '' || value === false || value === undefined
  const settings = without(draft.settings, !blank && alternatives.includes(key) ? alternatives : [key])
  return { ...draft, settings: blank ? settings : { ...settings, [key]: value } }
}

/** The fields and features of one layer mean nothing in the next. */
export function withInput({ operation }: Tool, draft: Draft, key: string, id: DatasetId | undefined): Draft {
  const fields = Object.entries(operation.parameters).filter(([, p]) => p.type === 'field' && p.of === key)
  const isFirst = key === Object.keys(operation.inputs)[0]
  return {
    ...(isFirst ? {} : draft),
    inputs: { ...draft.inputs, [key]: id },
    settings: without(draft.settings, [...fields.map(([name]) => name), ...(isFirst ? SUBSET_KEYS : [])]),
  }
}

export interface CheckedDraft {
  layers: ChosenLayers
  /** Only those that the user gave, as values. Null while any is wrong or missing. */
  settings: RawSettings | null
  errors: Readonly<Record<string, string | undefined>>
  /** Whether it can run. */
  complete: boolean
}

export function checkDraft({ operation }: Tool, draft: Draft, all: readonly Layer[]): CheckedDraft {
  const inputs = Object.entries(operation.inputs)
  const layers = Object.fromEntries(inputs.map(([key]) => [key, all.find(({ id }) => id === draft.inputs[key])]))
  const settings: Record<string, unknown> = {}
  const errors: Record<string, string> = {}
  for (const [key, parameter] of Object.entries(operation.parameters)) {
    const raw = draft.settings[key]
    const { value, error } = raw === undefined ? {} : checkValue(parameter, raw)
    if (error) errors[key] = error
    else if (raw !== undefined) settings[key] = value
    else if (parameter.required) errors[key] = `${parameter.label} is needed.`
  }
  const valid = Object.keys(errors).length === 0
  const complete = valid && inputs.every(([key, { optional }]) => optional ?? layers[key])
  return { layers, settings: valid ? settings : null, errors, complete }
}

function without(settings: RawSettings, keys: readonly string[]): RawSettings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !keys.includes(key)))
}
