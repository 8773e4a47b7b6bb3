import { create } from 'zustand'
import type { PlayedFrame, RunDescription } from '../../shared/engine/particles/messages'
import type { DateOrderQuestion } from '../../shared/formats/tracks/date-order'
import type { StepStatistics } from '../../shared/particles/simulation'
import type { Recipe } from '../project/layer'
import { useProject } from '../storage/autosave'

export type CellShading = 'density' | 'changes' | 'outlines' | 'none'

export type ShownRun = RunDescription & { obstacles?: Recipe }

/** Steps a second. */
export const RATES = [2, 8, 15, 30, 60, 120, 480]

/** Where the user is in a run, and how it is shown. None of it is an edit. */
export interface Playback {
  /** The run that `frame` belongs to. It stays while the next run starts, so that the view does not blink. */
  shown: ShownRun | null
  frame: PlayedFrame | null
  /** The step that the user is at, which `frame` may lag behind. */
  step: number
  playing: boolean
  rate: number
  cells: CellShading
  trails: boolean
  /** The steps up to the frame's, as far as they have been seen. While playing it changes a few times a second. */
  recent: readonly StepStatistics[]
  /** From 0 to 1, while a frame is slow to come. */
  progress: number | null
  problem: { message: string; question: DateOrderQuestion | null } | null
  /** Counts the user's requests to try again. */
  attempt: number
}

export const usePlayback = create<Playback>(() => ({
  shown: null,
  frame: null,
  step: 0,
  playing: !matchMedia('(prefers-reduced-motion: reduce)').matches,
  rate: 30,
  cells: 'density',
  trails: true,
  recent: [],
  progress: null,
  problem: null,
  attempt: 0,
}))

useProject.subscribe(({ id }, before) => {
  if (id !== before.id) usePlayback.setState({ step: 0 })
})

export function rewind(): void {
  usePlayback.setState({ step: 0, playing: true })
}

export function togglePlaying(): void {
  const { playing, step, shown } = usePlayback.getState()
  if (!playing && step === shown?.steps) rewind()
  else usePlayback.setState({ playing: !playing })
}

export function goTo(step: number): void {
  usePlayback.setState(({ shown }) => ({ playing: false, step: Math.max(0, Math.min(step, shown?.steps ?? 0)) }))
}

export function stepBy(steps: number): void {
  goTo(usePlayback.getState().step + steps)
}

export function shiftRate(places: number): void {
  usePlayback.setState(({ rate }) => ({ rate: RATES[RATES.indexOf(rate) + places] ?? rate }))
}
