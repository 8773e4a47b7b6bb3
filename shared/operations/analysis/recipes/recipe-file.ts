import type { ReadOptions } from '../../../formats/format'
import type { RawSettings } from '../../parameter'

// The format is specified in docs/recipes.md.
export const RECIPE_FORMAT = 'quadrille-recipe'
export const RECIPE_VERSION = 1

export interface RecipeInput {
  /** The file to use unless another is given. */
  file?: string
  options?: ReadOptions
}

export interface RecipeStep {
  /** What later steps call its result. */
  name: string
  operation: string
  /** For each of the operation's inputs, the name of an input of the recipe or of an earlier step. */
  inputs: Record<string, string>
  settings: RawSettings
}

/** The result is that of the last step. */
export interface RecipeFile {
  format: typeof RECIPE_FORMAT
  version: number
  inputs: Record<string, RecipeInput>
  steps: RecipeStep[]
}
