import { KIND_NAMES } from '../../datasets/dataset'
import { DataError } from '../../jobs/errors'
import { checkSettings } from '../../operations/parameter'
import { loadModel } from '../../operations/projection/load-scene'
import { reportScene } from '../../operations/projection/run-hidden-edges'
import {
  HIDDEN_EDGE_PARAMETERS,
  SCENE_PARAMETERS,
  type HiddenEdgeSettings,
} from '../../operations/projection/scene-parameters'
import { outlineOf } from '../../projection/framing'
import type { Model } from '../../projection/model'
import type { DatasetStore } from '../dataset-store'
import type { CallContext } from '../handler'
import type { SceneFacts, SceneRequest } from './messages'

/** The scene that each engine was last asked about. */
const held = new WeakMap<DatasetStore, { key: string; model: Model; warnings: string[] }>()

export async function holdScene(
  request: SceneRequest,
  { store, job }: CallContext,
): Promise<{ model: Model; settings: HiddenEdgeSettings }> {
  const settings = checkSettings(HIDDEN_EDGE_PARAMETERS, request.settings)
  const key = JSON.stringify([request.layer, settings], Object.keys(SCENE_PARAMETERS))
  let scene = held.get(store)
  if (scene?.key !== key) {
    const input = request.layer === undefined ? undefined : (await store.get(request.layer)).dataset
    if (input && input.kind !== 'file' && input.kind !== 'vector') {
      throw new DataError(`${input.name} is ${KIND_NAMES[input.kind]}. Choose a polygon layer, or an OBJ or STL file.`)
    }
    scene = { key, model: await loadModel(input, settings, job), warnings: [...job.warnings] }
    held.set(store, scene)
  }
  for (const warning of scene.warnings) job.warn(warning)
  return { model: scene.model, settings }
}

export async function sceneFacts(request: SceneRequest, context: CallContext): Promise<SceneFacts> {
  const { model } = await holdScene(request, context)
  return { ...reportScene(model), outline: outlineOf(model.scene), warnings: context.job.warnings }
}
