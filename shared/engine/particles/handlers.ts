import type { HandlersOf, ShapesOf } from '../handler'
import type { ParticleMessages } from './messages'

export const PARTICLE_SHAPES: ShapesOf<ParticleMessages> = {}

export const PARTICLE_HANDLERS: HandlersOf<ParticleMessages> = {}
