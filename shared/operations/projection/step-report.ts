import { grouped } from '../../jobs/wording'
import type { Step } from '../../lockstep/build'
import { countLevels, type LevelCounts } from '../../lockstep/replay'

/** What every command that builds a tree a level at a time says of the build. */
export interface StepReport {
  steps: number
  /** From the root down. */
  levels: LevelCounts[]
}

export function reportSteps(steps: readonly Step[], depth: number): StepReport {
  return { steps: steps.length, levels: countLevels(steps, depth) }
}

export function describeSteps({ steps, levels }: StepReport): string {
  const lanes = Math.max(...levels.map((level) => level.lanes))
  const clones = levels.reduce((sum, level) => sum + level.clones, 0)
  return `Steps    ${steps}, with at most ${grouped(lanes)} lanes at once and ${grouped(clones)} clones in all`
}
