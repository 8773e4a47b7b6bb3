import { counted, grouped } from '../../jobs/wording'
import { defineOperation } from '../operation'
import { PARTICLE_PARAMETERS } from './parameters'
import type { ParticleReport } from './run-particles'

const rounded = (value: number): number => Number(value.toPrecision(3))

function describe(report: ParticleReport): string[] {
  const { count, present, steps, motion, method, race, disagreement } = report
  const lines = [
    `Run      ${counted(count, 'particle')}, ${counted(steps, 'step')}, ${motion}, ${report.dimensions}D`,
    `Time     ${rounded(report.msPerStep)} ms a step, of which ${rounded(report.updateMsPerStep)} updating by ${method}`,
    `Levels   ${rounded(report.levelsPerParticle)} crossed by a particle in a step`,
    `Tree     ${grouped(present)} present, mean leaf depth ${report.meanLeafDepth.toFixed(2)}, hash ${report.treeHash}`,
  ]
  if (!race) return lines
  return [
    ...lines,
    `Race     ${disagreement === null ? 'the trees agree at every step' : `the trees differ at step ${disagreement}`}`,
    ...race.map((lap) => `  ${lap.method.padEnd(9)}${lap.treeHash}  ${rounded(lap.updateMsPerStep)} ms an update`),
  ]
}

export const particles = defineOperation({
  name: 'particles',
  title: 'Particles',
  workspace: true,
  help: 'Moves particles, or plays recorded tracks, in a quadtree or octree that is updated in place.',
  example: '--count 51200 --steps 100 --speed 0.1 --method dynamic',
  inputs: {
    tracks: {
      label: 'Tracks',
      help: 'Recorded movement to play: a CSV file of id, time and position, or a GPX file.',
      accepts: ['file'],
      named: true,
      optional: true,
    },
    obstacles: {
      label: 'Obstacles',
      help: 'A polygon layer that simulated particles cannot enter. It also places them on the map.',
      accepts: ['vector'],
      named: true,
      optional: true,
    },
  },
  parameters: PARTICLE_PARAMETERS,
  output: { kinds: ['vector', 'region', 'table'], optional: true },
  run: async (inputs, settings, job) => (await import('./run-particles')).runParticles(inputs, settings, job),
  describe,
})
