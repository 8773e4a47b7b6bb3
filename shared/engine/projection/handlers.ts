import { index } from '../common-shapes'
import type { HandlersOf, ShapesOf } from '../handler'
import { anyObject, flag, objectWith, oneOf, optional, text } from '../shape'
import { STAGES, type ProjectionMessages } from './messages'

const scene = { layer: optional(text), settings: anyObject }

export const PROJECTION_SHAPES: ShapesOf<ProjectionMessages> = {
  sceneFacts: scene,
  viewScene: { ...scene, stage: oneOf(STAGES), draft: flag },
  visibleAreas: { ...scene, per: oneOf(['object', 'face']), most: index },
  exportView: { ...scene, target: objectWith({ name: text, grant: optional(text) }) },
}

export const PROJECTION_HANDLERS: HandlersOf<ProjectionMessages> = {
  sceneFacts: async (request, context) => (await import('./held-scene')).sceneFacts(request, context),
  viewScene: async (request, context) => (await import('./view-scene')).viewScene(request, context),
  visibleAreas: async (request, context) => (await import('./scene-results')).visibleAreas(request, context),
  exportView: async (request, context) => (await import('./scene-results')).exportView(request, context),
}
