import v8 from 'node:v8'
import type { SimulationSettings } from '../../shared/particles/settings'
import { Simulation, type StepStatistics } from '../../shared/particles/simulation'
import type { UpdateMethod } from '../../shared/particles/methods'
import { median } from './measure'

export function cpuClock() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/**
 * Runs one motion by several methods, which take turns of eight steps. `updateMs` is a median; `stepMs` is a mean, so
 * that it takes in the steps that sort the storage.
 */
export function raceMethods(
  settings: Partial<SimulationSettings>,
  methods: readonly UpdateMethod[],
  steps: number,
  prepare?: (simulation: Simulation) => void,
) {
  const simulations = methods.map((method) => new Simulation({ ...settings, method }, { clock: cpuClock }))
  if (prepare) simulations.forEach(prepare)
  const records: StepStatistics[][] = methods.map(() => [])
  for (let done = 0; done < steps; done += 8) {
    simulations.forEach((simulation, i) => {
      while (simulation.currentStep < Math.min(done + 8, steps)) {
        simulation.step()
        records[i].push(simulation.statistics())
      }
    })
  }
  if (new Set(simulations.map((simulation) => simulation.treeHash())).size > 1) throw new Error('The trees differ.')
  return records.map((record) => ({
    updateMs: median(record.map(({ updateMs }) => updateMs)),
    stepMs: record.reduce((sum, { updateMs, moveMs }) => sum + updateMs + moveMs, 0) / steps,
    slowestMs: Math.max(...record.slice(8).map(({ updateMs, moveMs }) => updateMs + moveMs)),
    levelsPerParticle: record.reduce((sum, step) => sum + step.levelsCrossed / step.present, 0) / steps,
    swaps: record.reduce((sum, { swaps }) => sum + swaps, 0),
  }))
}

/** The median growth of the heap and of array buffers over runs of 128 steps, less what measuring itself takes. */
export function allocationPerStep(simulation: Simulation) {
  const used = () => v8.getHeapStatistics().used_heap_size + process.memoryUsage().arrayBuffers
  const growth = (steps: number) => {
    const before = used()
    for (let step = 0; step < steps; step++) simulation.step()
    return used() - before
  }
  growth(1000)
  const [idle, busy] = [0, 128].map((steps) => median(Array.from({ length: 5 }, () => growth(steps))))
  return (busy - idle) / 128
}
