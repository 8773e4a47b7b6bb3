import { quadtree } from 'd3-quadtree'
import Flatbush from 'flatbush'
import { Simulation } from '../../shared/particles/simulation'
import { UPDATE_METHODS } from '../../shared/particles/methods'
import { figure, median, printTable, type Suite } from './measure'
import { allocationPerStep, cpuClock, raceMethods } from './particle-races'

const times = (ratio: number) => `${figure(ratio)}×`

function methods() {
  for (const count of [51_200, 100_000]) {
    const results = raceMethods({ count }, UPDATE_METHODS, 128)
    console.log(`${figure(count)} uniform points, speed coefficient 0.1, CPU milliseconds a step\n`)
    printTable(
      results.map(({ updateMs, stepMs, slowestMs }, i) => ({
        Method: UPDATE_METHODS[i],
        Update: updateMs,
        'Beside rebuild': times(results[0].updateMs / updateMs),
        'Whole step': stepMs,
        'Whole step beside rebuild': times(results[0].stepMs / stepMs),
        'Slowest step': slowestMs,
      })),
    )
  }
}

/** The libraries get the simulation's own positions, which lie in Morton order and so suit their caches too. */
function libraries() {
  const count = 1_000_000
  const simulation = new Simulation({ count }, { clock: cpuClock })
  const { positions } = simulation.particles
  const numbers = Array.from({ length: count }, (_, i) => i)
  const builds = {
    'd3-quadtree': () =>
      quadtree(
        numbers,
        (i) => positions[2 * i],
        (i) => positions[2 * i + 1],
      ),
    flatbush: () => {
      const index = new Flatbush(count)
      for (let i = 0; i < count; i++) index.add(positions[2 * i], positions[2 * i + 1])
      index.finish()
    },
  }
  const rounds = Array.from({ length: 5 }, () => {
    const steps = Array.from({ length: 13 }, () => (simulation.step(), simulation.statistics()))
    const theirs = Object.values(builds).map((build) => {
      const start = cpuClock()
      build()
      return cpuClock() - start
    })
    return [
      median(steps.map((s) => s.updateMs)),
      steps.reduce((sum, s) => sum + s.updateMs + s.moveMs, 0) / steps.length,
      ...theirs,
    ]
  })
  const [update, , ...theirs] = rounds[0].map((_, i) => median(rounds.map((round) => round[i])))
  const step = rounds.reduce((sum, round) => sum + round[1], 0) / rounds.length
  console.log(
    `A million points: dynamic updates in ${figure(update)} ms, and moves and updates in ${figure(step)} ms\n`,
  )
  printTable(
    Object.keys(builds).map((name, i) => ({
      Library: name,
      'Rebuild, ms': theirs[i],
      'Beside the update': times(theirs[i] / update),
      'Beside the whole step': times(theirs[i] / step),
    })),
  )
}

function allocation() {
  const cases = [
    ...UPDATE_METHODS.map((method) => ({ motion: 'straight', method }) as const),
    ...(['gravity', 'flock', 'crowd'] as const).map((motion) => ({ motion, method: 'dynamic' }) as const),
  ]
  console.log('Bytes allocated by a warm step of 200 particles\n')
  printTable(
    cases.map((settings) => ({
      Motion: settings.motion,
      Method: settings.method,
      Bytes: allocationPerStep(new Simulation({ ...settings, count: 200, reenter: true })),
    })),
  )
}

export const suite: Suite = {
  title: 'Particle updates, beside rebuilding',
  needs: [],
  run() {
    methods()
    libraries()
    allocation()
  },
}
