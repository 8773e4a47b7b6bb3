import type { HandlersOf, ShapesOf } from '../handler'
import type { CompareMessages } from './messages'

export const COMPARE_SHAPES: ShapesOf<CompareMessages> = {}

export const COMPARE_HANDLERS: HandlersOf<CompareMessages> = {}
