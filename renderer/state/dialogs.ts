import { create } from 'zustand'
import type { DatasetId, RequestOf } from '../../shared/engine/protocol'
import type { ReadOptions } from '../../shared/formats/format'
import type { FileOrigin } from '../project/layer'

export interface LayerQuestion {
  id: string
  fileName: string
  names: readonly string[]
  answer: (chosen: readonly string[]) => void
}

export interface ReadingQuestion {
  id: string
  origin: FileOrigin
  /** Why the file did not open, if that is the reason for asking. */
  problem?: string
  answer: (options: ReadOptions | null) => void
}

export interface ShownReport {
  title: string
  request: RequestOf<'run'>
  report: object
}

interface Dialogs {
  /** Asked one at a time, from the first. */
  layerQuestions: readonly LayerQuestion[]
  readingQuestions: readonly ReadingQuestion[]
  exporting: DatasetId | null
  report: ShownReport | null
  /** One of those that need no more than their name. */
  open: 'palette' | 'shortcuts' | 'map-picture' | null
}

export const useDialogs = create<Dialogs>(() => ({
  layerQuestions: [],
  readingQuestions: [],
  exporting: null,
  report: null,
  open: null,
}))

export function closeDialog(): void {
  useDialogs.setState({ open: null })
}

/** How to read a file; null if the user cancels. */
export function askForReading(origin: FileOrigin, problem?: string): Promise<ReadOptions | null> {
  return new Promise((resolve) => {
    const id = crypto.randomUUID()
    const answer = (options: ReadOptions | null): void => {
      useDialogs.setState(({ readingQuestions }) => ({ readingQuestions: readingQuestions.filter((q) => q.id !== id) }))
      resolve(options)
    }
    useDialogs.setState(({ readingQuestions }) => ({
      readingQuestions: [...readingQuestions, { id, origin, problem, answer }],
    }))
  })
}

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
