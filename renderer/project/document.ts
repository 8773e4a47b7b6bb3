import { create } from 'zustand'
import { LAYER_COLORS } from '../../shared/drawing/palette'
import type { DatasetId, Loaded } from '../../shared/engine/protocol'
import type { Layer, Recipe } from './layer'

/** The user's work. It is immutable, and changes only through the actions in this file. */
export interface ProjectDocument {
  /** From the top of the map down. */
  layers: readonly Layer[]
}

export const useDocument = create<ProjectDocument>(() => ({ layers: [] }))

function editLayers(edit: (layers: readonly Layer[]) => readonly Layer[]): void {
  useDocument.setState(({ layers }) => ({ layers: edit(layers) }))
}

export function findLayer(id: DatasetId | null): Layer | undefined {
  return useDocument.getState().layers.find((layer) => layer.id === id)
}

/** Puts a dataset on top of the map, under a name and in a colour that tell it from the others. */
export function addLayer(recipe: Recipe, { summary, earthBounds, warnings }: Loaded): void {
  editLayers((layers) => {
    const vectors = layers.filter((layer) => layer.summary.kind === 'vector')
    const color =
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
  editLayers((layers) => layers.map((layer) => (layer.id === id ? { ...layer, ...change } : layer)))
}

/** Puts another reading of a layer's file in its place, and keeps its name and looks. */
export function replaceLayer(id: DatasetId, recipe: Recipe, { summary, earthBounds, warnings }: Loaded): void {
  const reading = { id: recipe.id, origin: recipe.origin, summary, earthBounds, warnings }
  editLayers((layers) => layers.map((layer) => (layer.id === id ? { ...layer, ...reading } : layer)))
}

/** `index` is where the layer ends up; one beyond either end stops there. */
export function moveLayer(id: DatasetId, index: number): void {
  editLayers((layers) => {
    const others = layers.filter((layer) => layer.id !== id)
    const at = Math.max(index, 0)
    return [...others.slice(0, at), ...layers.filter((layer) => layer.id === id), ...others.slice(at)]
  })
}

export function removeLayer(id: DatasetId): void {
  editLayers((layers) => layers.filter((layer) => layer.id !== id))
}

function unusedName(wanted: string, layers: readonly Layer[]): string {
  let name = wanted
  for (let copy = 2; layers.some((layer) => layer.name === name); copy++) name = `${wanted} (${copy})`
  return name
}
