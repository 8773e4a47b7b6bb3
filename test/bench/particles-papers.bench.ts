import { seededRandom } from '../../shared/jobs/random'
import type { Simulation } from '../../shared/particles/simulation'
import { figure, printTable, type Suite } from './measure'
import { raceMethods } from './particle-races'

type Start = 'uniform' | 'gaussian'

const COUNTS = [100, 3200, 51_200]

/** Oğuz et al. 2012, Tables 2 and 3, at `COUNTS`: time and levels, each for dynamic, reinsert and rebuild. */
// prettier-ignore
const TABLES_2_AND_3: [speed: number, start: Start, times: number[][], levels: number[][]][] = [
  [0.1, 'uniform', [[0.114, 0.203, 0.425], [3.7, 6.524, 14.782], [73.908, 129.207, 278.014]],
    [[1.165, 1.931, 4.243], [1.299, 2.611, 6.745], [1.326, 3.16, 8.739]]],
  [0.1, 'gaussian', [[0.122, 0.273, 0.554], [3.488, 6.375, 16.079], [73.14, 125.89, 296.332]],
    [[1.272, 2.377, 5.863], [1.328, 3.107, 8.399], [1.35, 3.665, 10.38]]],
  [4, 'uniform', [[0.249, 0.291, 0.43], [9.572, 14.1, 14.974], [215.649, 324.514, 281.564]],
    [[4.77, 3.069, 4.19], [8.826, 7.451, 6.738], [9.808, 9.946, 8.739]]],
  [4, 'gaussian', [[0.321, 0.443, 0.478], [9.61, 15.495, 15.896], [213.634, 322.919, 299.224]],
    [[5.731, 5.04, 4.581], [8.914, 9.232, 7.891], [9.767, 11.715, 10.308]]],
]

/** Tables 4 and 5 at 51,200 uniform points: reinsert and rebuild over dynamic, in time and then in levels. */
const TABLES_4_AND_5 = [
  [0.01, 1.382, 12.954, 2.536, 55.494],
  [0.02, 1.555, 9.848, 2.511, 28.537],
  [0.05, 1.692, 5.86, 2.453, 12.127],
  [0.1, 1.748, 3.762, 2.384, 6.593],
  [0.2, 1.756, 2.485, 2.278, 3.778],
  [0.5, 1.707, 1.629, 1.988, 2.029],
  [1, 1.546, 1.359, 1.608, 1.41],
  [2, 1.499, 1.304, 1.246, 1.083],
  [4, 1.505, 1.306, 1.014, 0.891],
  [8, 1.459, 1.306, 0.859, 0.772],
  [16, 1.423, 1.341, 0.749, 0.706],
]

const TOP_SPEEDS = [1, 5, 10, 50, 200]

/** Lattanzi 1989, Figure 15: seconds to rebuild, then seconds and swaps at each of `TOP_SPEEDS`. */
const FIGURE_15: [count: number, rebuild: number, seconds: number[], swaps: number[]][] = [
  [1600, 20, [11, 12, 13, 17, 21], [14, 131, 510, 16_851, 1.14e5]],
  [6400, 140, [46, 54, 62, 79, 129], [290, 3613, 16_216, 4.69e5, 2.29e6]],
  [25_600, 1900, [293, 326, 369, 508, 1338], [7273, 1.28e5, 7.53e5, 1.06e7, 4.16e7]],
]

const beside = (ours: number, theirs: number) => `${figure(ours)} (${figure(theirs)})`

/** Means over several seeds, since one Gaussian or a few points say little. */
function oguz(count: number, speed: number, start: Start) {
  const seeds = count < 10_000 ? 10 : start === 'gaussian' ? 4 : 1
  const runs = Array.from({ length: seeds }, (_, seed) =>
    raceMethods({ count, speed, start, seed }, ['dynamic', 'reinsert', 'rebuild'], 10),
  )
  const mean = (key: 'updateMs' | 'levelsPerParticle') =>
    [0, 1, 2].map((method) => runs.reduce((sum, run) => sum + run[method][key], 0) / seeds)
  return { times: mean('updateMs'), levels: mean('levelsPerParticle') }
}

function tables2And3() {
  console.log("Oğuz's Tables 2 and 3: levels a particle crosses in a step, and time over dynamic's\n")
  const rows = TABLES_2_AND_3.flatMap(([speed, start, times, levels]) =>
    COUNTS.map((count, i) => {
      const ours = oguz(count, speed, start)
      return {
        Speed: speed,
        Start: start,
        Points: count,
        'Dynamic levels': beside(ours.levels[0], levels[i][0]),
        'Reinsert levels': beside(ours.levels[1], levels[i][1]),
        'Rebuild levels': beside(ours.levels[2], levels[i][2]),
        'Reinsert time': beside(ours.times[1] / ours.times[0], times[i][1] / times[i][0]),
        'Rebuild time': beside(ours.times[2] / ours.times[0], times[i][2] / times[i][0]),
      }
    }),
  )
  printTable(rows)
}

function tables4And5() {
  console.log("Oğuz's Tables 4 and 5: each over dynamic's, at 51,200 uniform points\n")
  const rows = TABLES_4_AND_5.map(([speed, ...theirs]) => {
    const { times, levels } = oguz(51_200, speed, 'uniform')
    return {
      Speed: speed,
      'Reinsert time': beside(times[1] / times[0], theirs[0]),
      'Rebuild time': beside(times[2] / times[0], theirs[1]),
      'Reinsert levels': beside(levels[1] / levels[0], theirs[2]),
      'Rebuild levels': beside(levels[2] / levels[0], theirs[3]),
    }
  })
  printTable(rows)
}

/** 1,024 pixels a side, two particles a leaf, six steps, and speeds from 0.01 pixels up to the top speed. */
function figure15() {
  console.log("Lattanzi's Figure 15: rebuild's time over table's, and swaps in six steps\n")
  const rows = FIGURE_15.flatMap(([count, rebuildSeconds, seconds, swaps]) =>
    TOP_SPEEDS.map((top, i) => {
      const launch = ({ particles: { velocities } }: Simulation) => {
        const random = seededRandom(2)
        for (let at = 0; at < velocities.length; at += 2) {
          const [length, angle] = [random.between(0.01, top) / 1024, random.between(0, 2 * Math.PI)]
          velocities.set([length * Math.cos(angle), length * Math.sin(angle)], at)
        }
      }
      const [table, rebuild] = raceMethods({ count, bucket: 2, depth: 10 }, ['table', 'rebuild'], 6, launch)
      return {
        Particles: count,
        'Top speed': top,
        'Rebuild time': beside(rebuild.updateMs / table.updateMs, rebuildSeconds / seconds[i]),
        Swaps: beside(table.swaps, swaps[i]),
      }
    }),
  )
  printTable(rows)
}

export const suite: Suite = {
  title: "Particle updates, with the papers' figures in brackets",
  needs: [],
  run() {
    raceMethods({ count: 5000 }, ['dynamic', 'reinsert', 'rebuild', 'table'], 100)
    tables2And3()
    tables4And5()
    figure15()
  },
}
