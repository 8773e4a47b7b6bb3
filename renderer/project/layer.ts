import type { Summary } from '../../shared/datasets/summary'
import type { LayerStyle } from '../../shared/drawing/style'
import type { DatasetId } from '../../shared/engine/protocol'
import type { ReadOptions } from '../../shared/formats/format'
import type { MemoryFile } from '../../shared/formats/memory-output'
import type { Bounds } from '../../shared/grid/bounds'
import type { RawSettings } from '../../shared/operations/parameter'

/** One file that the user opened, followed by its sidecars. The layers of an archive share one source. */
export interface Source {
  id: string
  files: MemoryFile[]
}

export interface FileOrigin {
  type: 'file'
  source: Source
  options: ReadOptions
}

export interface OperationOrigin {
  type: 'operation'
  operation: string
  /** Whole recipes, not layer ids, so that a result outlives the removal of its inputs. */
  inputs: Record<string, Recipe>
  settings: RawSettings
}

/** All that an empty engine needs to make a dataset again. */
export interface Recipe {
  id: DatasetId
  name: string
  origin: FileOrigin | OperationOrigin
}

/** Plain data that survives a structured clone. The dataset itself stays in the engine, under the same id. */
export interface Layer extends Recipe {
  summary: Summary
  earthBounds: Bounds | null
  warnings: readonly string[]
  style: LayerStyle
  visible: boolean
  /** From 0 to 1. */
  opacity: number
  /** Vector layers only: the condition that features must meet to be shown. */
  filter?: string
}

export function recipeOf({ id, name, origin }: Recipe): Recipe {
  return { id, name, origin }
}

/** The .lqt bytes of results, which spare making them again. They last as long as a document or its history needs them. */
export const treeFiles = new WeakMap<Recipe['origin'], Uint8Array>()
