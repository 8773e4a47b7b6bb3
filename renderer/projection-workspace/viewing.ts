import { create } from 'zustand'
import type { SceneFrame, Stage } from '../../shared/engine/projection/messages'
import type { AimedPose } from './pose'

/** How the scene is being looked at. None of it is an edit. */
interface Viewing {
  stage: Stage
  /** The step of the build that the subdivision shows; the last, if it has fewer. */
  step: number
  showCells: boolean
  /** The camera during a gesture. The project gets it when the gesture ends. */
  moving: AimedPose | null
  /** The view's height over its width; null until it has been measured. */
  aspect: number | null
  /** The latest that has come back. */
  frame: SceneFrame | null
  /** Whether that frame is the full answer for the present scene and camera. */
  settled: boolean
  problem: string | null
}

export const useViewing = create<Viewing>(() => ({
  stage: 'scene',
  step: 6,
  showCells: false,
  moving: null,
  aspect: null,
  frame: null,
  settled: false,
  problem: null,
}))

export function useShownStep(): number {
  return useViewing(({ step, frame }) => Math.min(step, (frame?.steps.length ?? 1) - 1))
}
