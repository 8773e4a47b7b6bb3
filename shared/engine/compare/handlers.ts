import type { HandlersOf, ShapesOf } from '../handler'
import { anyObject, objectWith, text } from '../shape'
import type { CompareMessages } from './messages'

export const COMPARE_SHAPES: ShapesOf<CompareMessages> = {
  compare: {
    id: text,
    settings: anyObject,
    keepAs: objectWith({ binary: text, abjn: text, 'lee-woo': text, report: text }),
  },
}

export const COMPARE_HANDLERS: HandlersOf<CompareMessages> = {
  compare: async (request, context) => (await import('./live-comparison')).compareLive(request, context),
}
