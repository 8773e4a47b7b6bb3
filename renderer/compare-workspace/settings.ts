import { useMemo } from 'react'
import { COMPARE_PARAMETERS } from '../../shared/operations/compare/compare'
import { polygon } from '../../shared/operations/compare/polygon'
import { sweep } from '../../shared/operations/compare/sweep'
import type { Parameter } from '../../shared/operations/parameter'
import { checkValue } from '../controls/check-value'
import type { NumberSettingProps } from '../controls/number-setting'
import { findLayer, setSection, useSection } from '../project/document'
import type { Layer } from '../project/layer'
import { useView } from '../state/view'
import type { Scope } from '../tools/scope'

/** In the unit square, with y up. */
export type Vertex = [x: number, y: number]

/** What the project keeps of this workspace. */
export interface CompareSettings {
  view: 'trees' | 'sweep'
  /** `random`, `drawn` or a layer's id. */
  source: string
  scope: Scope
  /** Empty for none. */
  field: string
  depth: number
  accuracy: number
  edges: number
  seed: number
  vertices: Vertex[]
  maxEdges: number
  polygons: number
}

const SECTION = 'compare'
const VERSION = 1

/** Deeper than this, a Binary tree of any real layer takes gigabytes, which a slip of the slider should not ask for. */
const DEEPEST = 20

export const NUMBER_SETTINGS = {
  depth: { ...COMPARE_PARAMETERS.depth, max: DEEPEST },
  accuracy: COMPARE_PARAMETERS.accuracy,
  edges: polygon.parameters.edges,
  ...sweep.parameters,
} satisfies Record<string, Parameter>

const FIRST_POLYGON: Vertex[] = [
  [0.1, 0.22],
  [0.47, 0.08],
  [0.9, 0.3],
  [0.6, 0.46],
  [0.82, 0.88],
  [0.42, 0.68],
  [0.16, 0.84],
]

export function hasEdges({ summary }: Layer): boolean {
  return summary.kind === 'vector' && summary.geometryType !== 'point'
}

/** The selected layer or, for a quadtree, the layer that it was made from if that is on show. */
function layerInHand(): Layer | undefined {
  const selected = findLayer(useView.getState().selected)
  if (!selected || hasEdges(selected)) return selected
  const inputs = selected.origin.type === 'operation' ? Object.values(selected.origin.inputs) : []
  return inputs.map(({ id }) => findLayer(id)).find((layer) => layer?.visible && hasEdges(layer))
}

/** A project's settings may come from any file, so each that is not valid gives way to its default. */
function readSettings(stored: unknown): CompareSettings {
  const given = Object(stored) as Record<string, unknown>
  const saved = given.version === VERSION ? given : {}
  const selected = layerInHand()
  const number = (key: keyof typeof NUMBER_SETTINGS, fallback: number = NUMBER_SETTINGS[key].default): number =>
    (checkValue(NUMBER_SETTINGS[key], saved[key] ?? fallback).value as number | undefined) ?? fallback
  return {
    view: saved.view === 'sweep' ? 'sweep' : 'trees',
    source: typeof saved.source === 'string' ? saved.source : (selected?.id ?? 'random'),
    scope: saved.scope === 'all' || saved.scope === 'selected' ? saved.scope : 'filtered',
    field: typeof saved.field === 'string' ? saved.field : '',
    depth: number('depth', selected ? 9 : 6),
    accuracy: number('accuracy'),
    edges: number('edges'),
    seed: number('seed'),
    vertices: isPolygon(saved.vertices) ? saved.vertices : FIRST_POLYGON,
    maxEdges: number('maxEdges'),
    polygons: number('polygons'),
  }
}

function isPolygon(value: unknown): value is Vertex[] {
  const isVertex = (item: unknown): boolean => Array.isArray(item) && item.length === 2 && item.every(Number.isFinite)
  return Array.isArray(value) && value.length >= 3 && value.every(isVertex)
}

export function useSettings(): CompareSettings {
  const section = useSection(SECTION)
  return useMemo(() => readSettings(section?.settings), [section])
}

/** Ties a `NumberSetting` to one of the settings. */
export function numberProps(settings: CompareSettings, name: keyof typeof NUMBER_SETTINGS): NumberSettingProps {
  const parameter = NUMBER_SETTINGS[name]
  const label = `Change ${parameter.label.toLowerCase()}`
  return {
    parameter,
    value: settings[name],
    live: true,
    onChange: (value) => changeSettings(settings, { [name]: value }, label),
  }
}

/** The settings last shown are passed in, since the defaults among them followed the selection of that moment. */
export function changeSettings(shown: CompareSettings, change: Partial<CompareSettings>, label: string): void {
  setSection(SECTION, { settings: { ...shown, ...change, version: VERSION }, sources: {} }, label)
}
