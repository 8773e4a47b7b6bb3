import {
  PROJECT_VERSION,
  sourceKey,
  treeKey,
  type Manifest,
  type StoredProject,
} from '../../shared/formats/project/manifest'
import type { ProjectDocument } from '../project/document'
import { treeFiles, type Layer, type Recipe, type Source } from '../project/layer'

/** A layer before the engine has said what it holds. */
export type UnloadedLayer = Omit<Layer, 'summary' | 'earthBounds'>

function mapValues<From, To>(record: Readonly<Record<string, From>>, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]))
}

export function packProject(name: string, { layers, sections }: ProjectDocument, view: unknown): StoredProject {
  const manifest: Manifest = { version: PROJECT_VERSION, sources: [], recipes: [], layers: [], sections: {}, view }
  const blobs = new Map<string, Uint8Array>()
  const places = new Map<string, number>()

  const packSource = ({ id, files }: Source): string => {
    if (!blobs.has(sourceKey(id, 0))) manifest.sources.push({ id, files: files.map((file) => file.name) })
    files.forEach(({ bytes }, place) => blobs.set(sourceKey(id, place), bytes))
    return id
  }
  const packRecipe = ({ id, name: title, origin }: Recipe): number => {
    // A result remembers its input under the name that it had then.
    const key = JSON.stringify([id, title])
    const known = places.get(key)
    if (known !== undefined) return known
    const tree = treeFiles.get(origin)
    if (tree) blobs.set(treeKey(id), tree)
    const stored =
      origin.type === 'file'
        ? { ...origin, source: packSource(origin.source) }
        : { ...origin, inputs: mapValues(origin.inputs, packRecipe) }
    places.set(key, manifest.recipes.length)
    return manifest.recipes.push({ ...stored, id, name: title }) - 1
  }

  manifest.layers = layers.map(({ id, name: title, origin, summary: _summary, earthBounds: _bounds, ...looks }) => ({
    ...looks,
    recipe: packRecipe({ id, name: title, origin }),
  }))
  manifest.sections = mapValues(sections, (section) => ({
    ...section,
    sources: mapValues(section.sources, packSource),
  }))
  return { name, manifest, blobs }
}

/** The project must have passed `checkProject`. */
export function unpackProject({ manifest, blobs }: StoredProject): {
  layers: UnloadedLayer[]
  sections: ProjectDocument['sections']
} {
  const sources = new Map<string, Source>()
  for (const { id, files } of manifest.sources) {
    sources.set(id, { id, files: files.map((name, place) => ({ name, bytes: blobs.get(sourceKey(id, place))! })) })
  }
  const recipes: Recipe[] = []
  for (const { id, name, ...stored } of manifest.recipes) {
    const origin =
      stored.type === 'file'
        ? { ...stored, source: sources.get(stored.source)! }
        : { ...stored, inputs: mapValues(stored.inputs, (place) => recipes[place]) }
    const tree = blobs.get(treeKey(id))
    if (tree) treeFiles.set(origin, tree)
    recipes.push({ id, name, origin })
  }
  return {
    layers: manifest.layers.map(({ recipe, ...looks }) => ({ ...looks, ...recipes[recipe] })),
    sections: mapValues(manifest.sections, (section) => ({
      ...section,
      sources: mapValues(section.sources, (id) => sources.get(id)!),
    })),
  }
}
