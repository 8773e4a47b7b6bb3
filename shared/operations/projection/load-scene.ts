import type { FileDataset } from '../../datasets/dataset'
import { extensionOf } from '../../formats/file-name'
import { parseObj } from '../../formats/scene/obj'
import { parseStl } from '../../formats/scene/stl'
import { DataError, UsageError } from '../../jobs/errors'
import type { Job } from '../../jobs/job'
import { VIEWS, type Camera } from '../../projection/camera'
import { extrudeLayer } from '../../projection/extrude'
import type { View } from '../../projection/hidden-edges'
import { prepareModel, type Model } from '../../projection/model'
import { randomSquares } from '../../projection/random-squares'
import { sampleCity } from '../../projection/sample-city'
import { standUpright, type Scene, type Vector } from '../../projection/scene'
import type { VectorLayer } from '../../vector/layer'
import { flagOf, type Settings } from '../parameter'
import { withSubset } from '../with-subset'
import type { SCENE_PARAMETERS, VIEW_PARAMETERS } from './scene-parameters'

export type SceneInput = FileDataset | VectorLayer | undefined

type SceneSettings = Settings<typeof SCENE_PARAMETERS>

const LAYER_SETTINGS = ['heightField', 'height', 'nameField', 'where', 'features'] as const

export async function loadModel(input: SceneInput, settings: SceneSettings, job: Job): Promise<Model> {
  if (!input === !settings.sample) {
    throw new UsageError('Give either SCENE (an OBJ or STL file, or a polygon layer) or --sample city or squares.')
  }
  const stray = LAYER_SETTINGS.find((key) => settings[key] !== undefined)
  if (stray && input?.kind !== 'vector') throw new UsageError(`${flagOf(stray)} applies only to a polygon layer.`)
  const scene = await sceneOf(input, settings, job)
  return prepareModel(settings.yUp ? standUpright(scene) : scene, settings, job)
}

async function sceneOf(input: SceneInput, settings: SceneSettings, job: Job): Promise<Scene> {
  if (!input) return settings.sample === 'city' ? sampleCity() : randomSquares(settings.count, settings.seed)
  if (input.kind === 'vector') return extrude(input, settings, job)
  const extension = extensionOf(input.fileName)
  const parse = extension === 'obj' ? parseObj : extension === 'stl' ? parseStl : null
  if (!parse) throw new DataError(`${input.fileName} is not a scene. Choose an OBJ or STL file, or a polygon layer.`)
  return parse(input.bytes, input.fileName, (message) => job.warn(message))
}

async function extrude(source: VectorLayer, settings: SceneSettings, job: Job): Promise<Scene> {
  const { heightField, height, heightScale, nameField } = settings
  if (heightField !== undefined && height !== undefined) {
    throw new UsageError('Give either a height field (--height-field) or one height (--height), not both.')
  }
  const { layer, originalNumber } = await withSubset(source, settings)
  const scene = extrudeLayer(layer, { height: heightField ?? height ?? 0, heightScale, nameField }, job)
  if ((heightField ?? height) === undefined)
    job.warn(`${layer.name} lies flat. Give --height-field or --height to raise it.`)
  if (nameField !== undefined) return scene
  return { ...scene, objectNames: scene.objectNames.map((_, feature) => String(originalNumber(feature) + 1)) }
}

export function viewOf(settings: Settings<typeof VIEW_PARAMETERS>): View {
  const { view, perspective, target, distance, fieldOfView, near, depth, extent } = settings
  const { azimuth = VIEWS[view].azimuth, elevation = VIEWS[view].elevation } = settings
  const projection = perspective ? 'perspective' : 'parallel'
  const camera: Camera = { projection, azimuth, elevation, distance, fieldOfView, near }
  return { camera: target === undefined ? camera : { ...camera, target: parseTarget(target) }, depth, extent }
}

function parseTarget(text: string): Vector {
  const numbers = text.split(',').map((word) => (word.trim() ? Number(word) : NaN))
  if (numbers.length === 3 && numbers.every(Number.isFinite)) return numbers as Vector
  throw new UsageError(`Target (--target) must be three numbers: x,y,z, not ${JSON.stringify(text)}.`)
}
