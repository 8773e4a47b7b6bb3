import { RECIPE_FORMAT, RECIPE_VERSION, type RecipeFile } from '../../../shared/operations/analysis/recipes/recipe-file'
import { fileStem } from '../../project/command-lines'
import type { Recipe } from '../../project/layer'

/** A layer's history as a list of steps. What several steps share is listed once. */
export function recipeFileOf(layer: Recipe): RecipeFile {
  const inputs: [string, RecipeFile['inputs'][string]][] = []
  const steps: RecipeFile['steps'] = []
  const names = new Map<Recipe['id'], string>()
  const claim = (id: Recipe['id'], wanted: string): string => {
    const taken = new Set(names.values())
    let name = wanted
    for (let copy = 2; taken.has(name); copy++) name = `${wanted}-${copy}`
    names.set(id, name)
    return name
  }
  const visit = ({ id, name, origin }: Recipe): string => {
    const known = names.get(id)
    if (known) return known
    if (origin.type === 'file') {
      const file = origin.source.files[0].name
      // Which inputs stay unparsed follows from the steps that take them.
      const options = { ...origin.options, unparsed: undefined }
      const own = claim(id, fileStem(name))
      inputs.push([own, Object.values(options).some(Boolean) ? { file, options } : { file }])
      return own
    }
    const sources = Object.fromEntries(Object.entries(origin.inputs).map(([key, input]) => [key, visit(input)]))
    const own = claim(id, fileStem(name))
    steps.push({ name: own, operation: origin.operation, inputs: sources, settings: origin.settings })
    return own
  }
  visit(layer)
  return { format: RECIPE_FORMAT, version: RECIPE_VERSION, inputs: Object.fromEntries(inputs), steps }
}
