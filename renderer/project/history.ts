import { create } from 'zustand'
import type { ProjectDocument } from './document'

const MOST_STEPS = 100

export interface Step {
  /** What the edit did, as in "Undo: Remove towns". */
  label: string
  /** The document on the far side of the edit. */
  document: ProjectDocument
}

/** In both lists the nearest step is the last. */
export const useHistory = create<{ past: readonly Step[]; future: readonly Step[] }>(() => ({ past: [], future: [] }))

let gesture: string | undefined

/** Edits that name the same gesture are one step until this is called, which each press of a key or pointer does. */
export function endGesture(): void {
  gesture = undefined
}

export function record(step: Step, partOf?: string): void {
  if (partOf === undefined || partOf !== gesture) {
    useHistory.setState(({ past }) => ({ past: [...past, step].slice(-MOST_STEPS), future: [] }))
  }
  gesture = partOf
}

/** Takes a step from one list, leaves the way back in the other, and returns the document to show. */
export function travel(from: 'past' | 'future', current: ProjectDocument): ProjectDocument {
  const history = useHistory.getState()
  const step = history[from].at(-1)
  if (!step) return current
  const to = from === 'past' ? 'future' : 'past'
  endGesture()
  useHistory.setState({ [from]: history[from].slice(0, -1), [to]: [...history[to], { ...step, document: current }] })
  return step.document
}

export function clearHistory(): void {
  endGesture()
  useHistory.setState({ past: [], future: [] })
}
