import { index } from '../common-shapes'
import type { DatasetStore } from '../dataset-store'
import type { HandlersOf, ShapesOf } from '../handler'
import { anyObject, flag, recordOf, text } from '../shape'
import type { ParticleMessages } from './messages'
import type { Player } from './player'

const run = { inputs: recordOf(text), settings: anyObject }

export const PARTICLE_SHAPES: ShapesOf<ParticleMessages> = {
  particleRun: run,
  particleFrame: { ...run, step: index, maxLeaves: index, hash: flag },
  particleStop: {},
}

export const PARTICLE_HANDLERS: HandlersOf<ParticleMessages> = {
  particleRun: async (request, { store, job }) => (await playerOf(store)).describe(request, job),
  particleFrame: async (request, { store, job }) => (await playerOf(store)).frame(request, job),
  particleStop: async (_, { store }) => (await playerOf(store)).stop(),
}

const players = new WeakMap<DatasetStore, Promise<Player>>()

function playerOf(store: DatasetStore): Promise<Player> {
  const player = players.get(store) ?? import('./player').then(({ Player }) => new Player(store))
  players.set(store, player)
  return player
}
