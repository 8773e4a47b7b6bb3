import type { HandlersOf, ShapesOf } from '../handler'
import type { QueryMessages } from './messages'

export const QUERY_SHAPES: ShapesOf<QueryMessages> = {}

export const QUERY_HANDLERS: HandlersOf<QueryMessages> = {}
