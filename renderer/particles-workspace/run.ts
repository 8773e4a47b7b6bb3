import type { RawSettings } from '../../shared/operations/parameter'
import type { RUN_PARAMETERS } from '../../shared/operations/particles/parameters'
import type { Section } from '../project/document'
import type { OperationOrigin, Recipe, Source } from '../project/layer'

/** What the workspace plays. Equal runs give equal frames. */
export interface Run {
  /** As the user typed them, and including those that the present motion ignores. */
  settings: RawSettings
  inputs: { tracks?: Recipe; obstacles?: Recipe }
  /** The preset that it is, until something is changed. */
  preset?: string
}

export type RunKey = keyof typeof RUN_PARAMETERS

/** The settings that bear on a run, in the order of the form. */
export function keysOf({ settings: { motion }, inputs: { tracks, obstacles } }: Run): RunKey[] {
  const tree: RunKey[] = ['method', 'bucket', 'depth']
  if (obstacles) tree.unshift('obstacleDepth', 'extent')
  if (tracks) return ['trackSteps', 'dateOrder', 'idColumn', 'timeColumn', 'xColumn', 'yColumn', ...tree]
  const own: RunKey[] = motion === 'crowd' ? ['exits', 'reenter'] : ['start', 'walls']
  if (motion !== 'crowd' && !obstacles) own.unshift('dimensions')
  if (motion === 'gravity') own.push('theta')
  return ['motion', 'count', 'speed', 'seed', 'steps', ...own, ...tree]
}

/** The run as a call of the `particles` operation. */
export function originOf(run: Run, more: RawSettings = {}): OperationOrigin {
  const { tracks, obstacles } = run.inputs
  const given = keysOf(run).filter((key) => run.settings[key] !== undefined)
  return {
    type: 'operation',
    operation: 'particles',
    // Tracks first, since the command line's reading options are those of its first input.
    inputs: { ...(tracks && { tracks }), ...(obstacles && { obstacles }) },
    settings: { ...Object.fromEntries(given.map((key) => [key, run.settings[key]])), ...more },
  }
}

const VERSION = 1

/** Inputs are kept as whole recipes, so that a run outlives the layer that it took its obstacles from. */
export function sectionOf({ settings, inputs, preset }: Run): Section {
  const sources: Record<string, Source> = {}
  const pack = (recipes: Partial<Record<string, Recipe>>): object => {
    const packed = Object.entries(recipes).flatMap(([key, recipe]): [string, object][] => {
      if (!recipe) return []
      const { id, name, origin } = recipe
      if (origin.type === 'operation') return [[key, { id, name, ...origin, inputs: pack(origin.inputs) }]]
      sources[origin.source.id] = origin.source
      return [[key, { id, name, ...origin, source: origin.source.id }]]
    })
    return Object.fromEntries(packed)
  }
  return { settings: { version: VERSION, settings, inputs: pack(inputs), preset }, sources }
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Null for a section that is damaged or from a newer release. The engine checks the settings' values. */
export function runIn({ settings: stored, sources }: Section): Run | null {
  const unpackOne = (packed: unknown): Recipe | null => {
    if (!isRecord(packed)) return null
    const { id, name, type, source, options, operation, settings } = packed
    if (typeof id !== 'string' || typeof name !== 'string') return null
    if (type === 'file' && typeof source === 'string' && Object.hasOwn(sources, source) && isRecord(options)) {
      return { id, name, origin: { type, source: sources[source], options } }
    }
    const inputs = unpack(packed.inputs)
    if (type !== 'operation' || typeof operation !== 'string' || !isRecord(settings) || !inputs) return null
    return { id, name, origin: { type, operation, inputs, settings } }
  }
  const unpack = (packed: unknown): Record<string, Recipe> | null => {
    if (!isRecord(packed)) return null
    const entries = Object.entries(packed).map(([key, each]) => [key, unpackOne(each)] as const)
    return entries.every(([, recipe]) => recipe) ? (Object.fromEntries(entries) as Record<string, Recipe>) : null
  }
  if (!isRecord(stored) || stored.version !== VERSION || !isRecord(stored.settings)) return null
  const inputs = unpack(stored.inputs)
  const preset = typeof stored.preset === 'string' ? stored.preset : undefined
  return inputs && { settings: stored.settings, inputs, preset }
}
