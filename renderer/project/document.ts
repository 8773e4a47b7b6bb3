import { create } from 'zustand'
import { LAYER_COLORS } from '../../shared/drawing/palette'
import type { DatasetId, Loaded } from '../../shared/engine/protocol'
import { clearHistory, record, travel } from './history'
import type { Layer, Recipe, Source } from './layer'

/** What a workspace keeps in the project. Storage never looks inside the settings. */
export interface Section<Settings = unknown> {
  /** JSON. Give it a version of its own, and check it when you read it, since it may come from any project file. */
  settings: Settings
  /** Other bytes need a source with another id. */
  sources: Readonly<Record<string, Source>>
}

/** The user's work. It is immutable, and changes only through the actions in this file. */
export interface ProjectDocument {
  /** From the top of the map down. */
  layers: readonly Layer[]
  /** By the name of the workspace that owns each. */
  sections: Readonly<Record<string, Section>>
}

export const EMPTY_DOCUMENT: ProjectDocument = { layers: [], sections: {} }

export const useDocument = create<ProjectDocument>(() => EMPTY_DOCUMENT)

function edit(label: string, change: Partial<ProjectDocument>, gesture?: string): void {
  record({ label, document: useDocument.getState() }, gesture)
  useDocument.setState(change)
}

function editLayers(label: string, change: (layers: readonly Layer[]) => readonly Layer[], gesture?: string): void {
  const before = useDocument.getState().layers
  const layers = change(before)
  if (layers.length !== before.length || layers.some((layer, i) => layer !== before[i]))
    edit(label, { layers }, gesture)
}

/** An edit that is saved and can be undone. Calls with one label during one drag are one step. */
export function setSection(name: string, section: Section, label: string): void {
  edit(label, { sections: { ...useDocument.getState().sections, [name]: section } }, `${name} ${label}`)
}

export function useSection(name: string): Section | undefined {
  return useDocument(({ sections }) => sections[name])
}

/** Undoes a step of the past, or redoes one of the future. */
export function stepInto(direction: 'past' | 'future'): void {
  useDocument.setState(travel(direction, useDocument.getState()))
}

export function resetDocument(document: ProjectDocument): void {
  clearHistory()
  useDocument.setState(document)
}

/** Fills in a layer that could not be loaded when its project opened. It is no edit. */
export function describeLayer(id: DatasetId, { summary, earthBounds }: Loaded): void {
  const { layers } = useDocument.getState()
  if (layers.some((layer) => layer.id === id && !layer.summary.bounds)) {
    useDocument.setState({
      layers: layers.map((layer) => (layer.id === id ? { ...layer, summary, earthBounds } : layer)),
    })
  }
}

export function findLayer(id: DatasetId | null): Layer | undefined {
  return useDocument.getState().layers.find((layer) => layer.id === id)
}

/** Puts a dataset on top of the map, under a name and in a colour that tell it from the others. */
export function addLayer(recipe: Recipe, { summary, earthBounds, warnings }: Loaded, ownColor?: string): void {
  editLayers(`Add ${recipe.name}`, (layers) => {
    const vectors = layers.filter((layer) => layer.summary.kind === 'vector')
    const color =
      ownColor ??
      LAYER_COLORS.find((candidate) => vectors.every(({ style }) => style.color !== candidate)) ??
      LAYER_COLORS[vectors.length % LAYER_COLORS.length]
    const layer: Layer = {
      ...recipe,
      name: unusedName(recipe.name, layers),
      summary,
      earthBounds,
      warnings,
      style: { colorBy: 'class', palette: 'categories', outlines: true, color },
      visible: true,
      opacity: 1,
    }
    return [layer, ...layers]
  })
}

export function changeLayer(
  id: DatasetId,
  change: Partial<Pick<Layer, 'name' | 'style' | 'visible' | 'opacity' | 'filter'>>,
): void {
  const label = `${verbFor(change)} ${findLayer(id)?.name}`
  editLayers(
    label,
    (layers) => layers.map((layer) => (layer.id === id ? { ...layer, ...change } : layer)),
    `${id} ${label}`,
  )
}

function verbFor(change: Partial<Layer>): string {
  if ('visible' in change) return change.visible ? 'Show' : 'Hide'
  if ('opacity' in change) return 'Change the opacity of'
  if ('filter' in change) return 'Filter'
  return 'name' in change ? 'Rename' : 'Restyle'
}

/** Puts another reading of a layer's file in its place, and keeps its name and looks. */
export function replaceLayer(id: DatasetId, recipe: Recipe, { summary, earthBounds, warnings }: Loaded): void {
  const reading = { id: recipe.id, origin: recipe.origin, summary, earthBounds, warnings }
  editLayers(`Read ${findLayer(id)?.name} again`, (layers) =>
    layers.map((layer) => (layer.id === id ? { ...layer, ...reading } : layer)),
  )
}

/** `index` is where the layer ends up; one beyond either end stops there. */
export function moveLayer(id: DatasetId, index: number): void {
  editLayers(`Move ${findLayer(id)?.name}`, (layers) => {
    const others = layers.filter((layer) => layer.id !== id)
    const at = Math.max(index, 0)
    return [...others.slice(0, at), ...layers.filter((layer) => layer.id === id), ...others.slice(at)]
  })
}

export function removeLayer(id: DatasetId): void {
  editLayers(`Remove ${findLayer(id)?.name}`, (layers) => layers.filter((layer) => layer.id !== id))
}

export function unusedName(wanted: string, taken: readonly { name: string }[]): string {
  let name = wanted
  for (let copy = 2; taken.some((other) => other.name === name); copy++) name = `${wanted} (${copy})`
  return name
}
