import type { Dataset } from '../../datasets/dataset'
import { boundsOf } from '../../grid/bounds'
import { UsageError } from '../../jobs/errors'
import { LIMITS } from '../../jobs/limits'
import { grouped } from '../../jobs/wording'
import { densityTreeOf, pointLayerOf } from '../../particles/frame-layers'
import type { Simulation, StepStatistics } from '../../particles/simulation'
import { createTable, type Field } from '../../vector/attribute-table'
import type { VectorLayer } from '../../vector/layer'
import type { ParticleSettings } from './parameters'
import type { PreparedRun } from './prepare-run'

/** Watches a run, from step 0 on, and makes its output. */
export interface Recorder {
  note?(statistics: StepStatistics): void
  finish(): Dataset
}

export function recorderFor(simulation: Simulation, settings: ParticleSettings, steps: number): Recorder {
  switch (settings.write) {
    case 'points':
      return { finish: () => pointLayerOf(simulation, 'particles') }
    case 'density':
      return { finish: () => densityTreeOf(simulation, 'density', settings.densityBucket) }
    case 'frames':
      return recordFrames(simulation, settings.every, steps)
    default:
      return recordStatistics(simulation)
  }
}

/** Where no particle ever leaves, the size of all frames is known before the first is made. */
export function checkFrames({ write, count, every, motion, walls }: ParticleSettings, run: PreparedRun): void {
  const allStay = !run.tracks && motion !== 'crowd' && (walls ? walls !== 'open' : motion !== 'gravity')
  const points = count * (Math.floor(run.steps / every) + 1)
  if (write === 'frames' && allStay && points > LIMITS.framePoints) throw tooManyFrames(count, run.steps)
}

function tooManyFrames(count: number, steps: number): UsageError {
  const enough = Math.ceil((steps + 1) / Math.floor(LIMITS.framePoints / count))
  return new UsageError(
    `The frames hold more than ${grouped(LIMITS.framePoints)} points. Take fewer of them, as with --every ${enough}.`,
  )
}

function recordFrames(simulation: Simulation, every: number, steps: number): Recorder {
  const frames: VectorLayer[] = []
  let points = 0
  return {
    note({ step, present }) {
      if (step % every !== 0) return
      points += present
      if (points > LIMITS.framePoints) throw tooManyFrames(simulation.settings.count, steps)
      frames.push(pointLayerOf(simulation, 'frames'))
    },
    finish() {
      const coordinates = new Float64Array(2 * points)
      let filled = 0
      for (const { geometry } of frames) {
        coordinates.set(geometry.coordinates, filled)
        filled += geometry.coordinates.length
      }
      const starts = new Uint32Array(points + 1).map((_, index) => index)
      const fields: Field[] = [{ name: 'step', type: 'integer' }, ...frames[0].table.fields]
      return {
        ...frames[0],
        geometry: { type: 'point', coordinates, partStarts: starts, featureStarts: starts.slice() },
        bounds: boundsOf(coordinates),
        table: createTable(fields, points, (index) =>
          frames.flatMap(({ table }, frame) =>
            index === 0 ? table.column(0).map(() => frame * every) : table.column(index - 1),
          ),
        ),
      }
    },
  }
}

const STATISTICS: readonly (Field & { key: keyof StepStatistics })[] = [
  { key: 'step', name: 'step', type: 'integer' },
  { key: 'present', name: 'present', type: 'integer' },
  { key: 'meanLeafDepth', name: 'mean_leaf_depth', type: 'real' },
  { key: 'levelsCrossed', name: 'levels_crossed', type: 'integer' },
  { key: 'swaps', name: 'swaps', type: 'integer' },
  { key: 'splits', name: 'splits', type: 'integer' },
  { key: 'merges', name: 'merges', type: 'integer' },
  { key: 'moveMs', name: 'move_ms', type: 'real' },
  { key: 'updateMs', name: 'update_ms', type: 'real' },
]

function recordStatistics(simulation: Simulation): Recorder {
  const rows: StepStatistics[] = []
  const times: string[] = []
  return {
    note(statistics) {
      rows.push(statistics)
      if (simulation.time !== null) times.push(new Date(simulation.time).toISOString())
    },
    finish() {
      const fields: Field[] = STATISTICS.map(({ name, type }) => ({ name, type }))
      if (times.length > 0) fields.push({ name: 'time', type: 'text' })
      const table = createTable(fields, rows.length, (index) =>
        index < STATISTICS.length ? rows.map((row) => Number(row[STATISTICS[index].key].toFixed(4))) : times,
      )
      return { kind: 'table', name: 'statistics', table }
    },
  }
}
