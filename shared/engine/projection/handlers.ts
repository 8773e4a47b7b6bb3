import type { HandlersOf, ShapesOf } from '../handler'
import type { ProjectionMessages } from './messages'

export const PROJECTION_SHAPES: ShapesOf<ProjectionMessages> = {}

export const PROJECTION_HANDLERS: HandlersOf<ProjectionMessages> = {}
