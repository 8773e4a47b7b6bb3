import { PALETTE_NAMES, type LayerStyle } from '../../drawing/style'
import { DataError } from '../../jobs/errors'
import type { ReadOptions } from '../format'

export const PROJECT_VERSION = 1
export const PROJECT_EXTENSION = 'quadrille'

export type StoredRecipe = { id: string; name: string } & (
  | { type: 'file'; source: string; options: ReadOptions }
  /** Each input is the place of an earlier recipe, so recipes cannot form a loop. */
  | { type: 'operation'; operation: string; inputs: Record<string, number>; settings: Record<string, unknown> }
)

export interface StoredLayer {
  recipe: number
  style: LayerStyle
  visible: boolean
  opacity: number
  warnings: readonly string[]
  filter?: string
}

/** A project without its bytes, as JSON. docs/formats/project.md is its specification. */
export interface Manifest {
  version: number
  sources: { id: string; files: string[] }[]
  recipes: StoredRecipe[]
  layers: StoredLayer[]
  sections: Record<string, { settings: unknown; sources: Record<string, string> }>
  view: unknown
}

export interface StoredProject {
  name: string
  manifest: Manifest
  /** The bytes under a key never change. */
  blobs: Map<string, Uint8Array>
}

export const sourceKey = (id: string, file: number): string => `source/${id}/${file}`
export const treeKey = (id: string): string => `tree/${id}`

export function damaged(name: string, cause: string): DataError {
  return new DataError(`${name} is damaged: ${cause}. Open another copy of it.`)
}

export function refuseNewer(name: string, version: number): void {
  if (version <= PROJECT_VERSION) return
  throw new DataError(
    `${name} was saved by a newer Quadrille (format ${version}; this one reads ${PROJECT_VERSION}). ` +
      'It was left as it is. Update Quadrille to open it.',
  )
}

const isText = (value: unknown): boolean => typeof value === 'string'
const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value)
const isPlace = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end

function all<Item>(items: readonly Item[], holds: (item: Item, place: number) => boolean): boolean {
  return Array.isArray(items) && items.every((item, place) => item !== null && holds(item, place))
}

function isStyle(style: LayerStyle): boolean {
  return (
    isRecord(style) &&
    ['class', 'level', 'kind'].includes(style.colorBy) &&
    PALETTE_NAMES.includes(style.palette) &&
    typeof style.outlines === 'boolean' &&
    isText(style.color) &&
    /^#[\da-f]{6}$/i.test(style.color)
  )
}

/** Throws unless every part has its shape and every reference leads somewhere. `label` names the project in errors. */
export function checkProject({ name, manifest, blobs }: StoredProject, label: string): void {
  const need = (part: string, valid: boolean): void => {
    if (!valid) throw damaged(label, `its ${part} cannot be read`)
  }
  need('contents', isText(name) && isRecord(manifest) && Number.isInteger(manifest.version))
  refuseNewer(label, manifest.version)
  const { sources, recipes, layers, sections } = manifest

  const isSource = ({ id, files }: Manifest['sources'][number]): boolean =>
    isText(id) && all(files, (file, place) => isText(file) && blobs.has(sourceKey(id, place))) && files.length > 0
  need('source files', all(sources, isSource))
  const sourceIds = new Set(sources.map(({ id }) => id))

  const isRecipe = (recipe: StoredRecipe, place: number): boolean =>
    [recipe.id, recipe.name].every(isText) &&
    (recipe.type === 'file'
      ? sourceIds.has(recipe.source) && isRecord(recipe.options)
      : recipe.type === 'operation' &&
        isText(recipe.operation) &&
        [recipe.settings, recipe.inputs].every(isRecord) &&
        Object.values(recipe.inputs).every((input) => isPlace(input, place)))
  need('recipes', all(recipes, isRecipe))

  const isLayer = (layer: StoredLayer): boolean =>
    isPlace(layer.recipe, recipes.length) &&
    isStyle(layer.style) &&
    typeof layer.visible === 'boolean' &&
    typeof layer.opacity === 'number' &&
    layer.opacity >= 0 &&
    layer.opacity <= 1 &&
    all(layer.warnings, isText) &&
    isText(layer.filter ?? '')
  need('layers', all(layers, isLayer) && new Set(layers.map(({ recipe }) => recipes[recipe].id)).size === layers.length)

  const isSection = (section: Manifest['sections'][string]): boolean =>
    isRecord(section.sources) && Object.values(section.sources).every((id) => sourceIds.has(id))
  need('workspace settings', isRecord(sections) && all(Object.values(sections), isSection))
}
