import type { ReactNode } from 'react'
import { commandLineForRecipe } from '../../../shared/operations/command-line'
import { CommandLine } from '../../controls/command-line'
import { Dialog } from '../../controls/dialog'
import { host } from '../../host'
import { reportError } from '../../jobs/notices'
import { fileOf, fileStem, operationNamed } from '../../project/command-lines'
import type { Recipe } from '../../project/layer'
import { recipeFileOf } from './recipe-file-of'

/** The steps that made a layer, and a way to keep them. */
export function HistoryDialog({ layer, onClose }: { layer: Recipe; onClose: () => void }): ReactNode {
  const recipe = recipeFileOf(layer)
  const name = `${fileStem(layer.name)}.recipe.json`
  const files = Object.entries(recipe.inputs).map(([input, { file = '' }]) => [input, file] as const)
  const save = (): void => {
    host.saveFile({ name, bytes: new TextEncoder().encode(`${JSON.stringify(recipe, null, 2)}\n`) }).then(
      (saved) => saved && onClose(),
      (error: unknown) => reportError(`${name} could not be saved`, error),
    )
  }
  return (
    <Dialog
      title={`History of ${layer.name}`}
      description="Save these steps as a recipe, and the command below replays them on any files."
      action="Save recipe…"
      dismissal="Close"
      wide
      onConfirm={save}
      onCancel={onClose}
    >
      <ol className="history-steps" aria-label="Steps" tabIndex={0}>
        {recipe.steps.map((step) => {
          const { title, parameters } = operationNamed(step.operation)
          const settings = Object.entries(step.settings).map(
            ([key, value]) => `${parameters[key].label}${value === true ? '' : `: ${String(value)}`}`,
          )
          const sources = Object.values(step.inputs).map((source) => {
            const earlier = recipe.steps.findIndex((candidate) => candidate.name === source)
            return earlier < 0 ? recipe.inputs[source].file : `step ${earlier + 1}`
          })
          return (
            <li key={step.name}>
              <strong>{title}</strong> {sources.join(' and ')} <span className="muted">{settings.join(' · ')}</span>
            </li>
          )
        })}
      </ol>
      <CommandLine command={commandLineForRecipe(name, files, fileOf(layer))} />
    </Dialog>
  )
}
