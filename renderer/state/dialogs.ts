import { create } from 'zustand'
import type { DatasetId } from '../../shared/engine/protocol'

export interface LayerQuestion {
  id: string
  fileName: string
  names: readonly string[]
  answer: (chosen: readonly string[]) => void
}

interface Dialogs {
  /** Asked one at a time, from the first. */
  layerQuestions: readonly LayerQuestion[]
  exporting: DatasetId | null
}

export const useDialogs = create<Dialogs>(() => ({ layerQuestions: [], exporting: null }))

/** Which of a file's layers to open; none if the user cancels. */
export function askForLayers(fileName: string, names: readonly string[]): Promise<readonly string[]> {
  return new Promise((resolve) => {
    const id = crypto.randomUUID()
    const answer = (chosen: readonly string[]): void => {
      useDialogs.setState(({ layerQuestions }) => ({ layerQuestions: layerQuestions.filter((q) => q.id !== id) }))
      resolve(chosen)
    }
    useDialogs.setState(({ layerQuestions }) => ({
      layerQuestions: [...layerQuestions, { id, fileName, names, answer }],
    }))
  })
}
