import { useMemo } from 'react'
import { extensionOf } from '../../shared/formats/file-name'
import type { RawSettings } from '../../shared/operations/parameter'
import { SCENE_PARAMETERS } from '../../shared/operations/projection/scene-parameters'
import { setSection, useDocument, useSection } from '../project/document'
import type { Layer } from '../project/layer'
import { isPose, MAP_POSE, OPENING_POSE, type Pose } from './pose'

const SECTION = 'projection'

export const DEPTHS = { least: 4, usual: 10, most: 13 }

export interface NamedCamera {
  name: string
  pose: Pose
}

/** What the user has made of one scene. */
export interface SceneSetup {
  /** A sample's name, or a layer's id. */
  key: string
  /** Those of `SCENE_PARAMETERS`. The engine checks their values. */
  settings: RawSettings
  pose: Pose
  cameras: readonly NamedCamera[]
}

export interface SceneEntry extends SceneSetup {
  name: string
  kind: 'city' | 'squares' | 'polygons' | 'file'
  layer?: Layer
}

interface Saved {
  version: 1
  current: string
  depth: number
  scenes: readonly SceneSetup[]
}

/** Takes whatever is valid, since the section may come from any file. */
function readSaved(stored: unknown): Saved {
  const { version, current, depth = NaN, scenes } = Object(stored) as Partial<Saved>
  const listOf = <Item>(list: readonly Item[] | undefined): Item[] =>
    version === 1 && Array.isArray(list) ? list.map((item) => Object(item) as Item) : []
  const isSetting = ([key, value]: [string, unknown]): boolean =>
    Object.hasOwn(SCENE_PARAMETERS, key) && typeof value !== 'object'
  return {
    version: 1,
    current: typeof current === 'string' ? current : 'city',
    depth: Number.isInteger(depth) && depth >= DEPTHS.least && depth <= DEPTHS.most ? depth : DEPTHS.usual,
    scenes: listOf(scenes).map(({ key, settings, pose, cameras }) => ({
      key,
      settings: Object.fromEntries(Object.entries(Object(settings) as object).filter(isSetting)),
      pose: isPose(pose) ? pose : OPENING_POSE,
      cameras: listOf(cameras).filter((camera) => typeof camera.name === 'string' && isPose(camera.pose)),
    })),
  }
}

function save(label: string, change: (saved: Saved) => Partial<Saved>): void {
  const saved = readSaved(useDocument.getState().sections[SECTION]?.settings)
  setSection(SECTION, { settings: { ...saved, ...change(saved) }, sources: {} }, label)
}

export function showScene({ key, name }: SceneEntry): void {
  save(`Show ${name}`, () => ({ current: key }))
}

export function setDepth(depth: number): void {
  save('Change the depth', () => ({ depth }))
}

export function changeScene(scene: SceneSetup, change: Partial<SceneSetup>, label: string): void {
  const { key, settings, pose, cameras } = scene
  save(label, ({ scenes }) => {
    const before = scenes.find((other) => other.key === key) ?? { key, settings, pose, cameras }
    return { scenes: [...scenes.filter((other) => other !== before), { ...before, ...change }] }
  })
}

const UNTOUCHED = { pose: OPENING_POSE, cameras: [] }

const SAMPLES: readonly SceneEntry[] = [
  { key: 'city', kind: 'city', name: 'Sample city', settings: { sample: 'city' }, ...UNTOUCHED },
  { key: 'squares', kind: 'squares', name: 'Random squares', settings: { sample: 'squares' }, ...UNTOUCHED },
]

function sceneOfLayer(layer: Layer): SceneEntry[] {
  const { id: key, name, summary } = layer
  const common = { key, name, layer, ...UNTOUCHED }
  if (summary.kind === 'file' && ['obj', 'stl'].includes(extensionOf(summary.fileName))) {
    return [{ ...common, kind: 'file', settings: { omitDiagonals: true } }]
  }
  if (summary.kind !== 'vector' || summary.geometryType !== 'polygon' || !summary.bounds) return []
  const { fields } = summary
  const heightField = fields.find((field) => isNumeric(field) && /height|^hgt/i.test(field.name))?.name
  const nameField = fields.find((field) => /^name$/i.test(field.name))?.name
  const height = heightField ? undefined : usualHeight(layer)
  return [{ ...common, kind: 'polygons', pose: MAP_POSE, settings: { heightField, height, nameField } }]
}

/** A round height at which a layer's polygons read as solids. */
export function usualHeight({ summary: { bounds, crs } }: Layer): number {
  const width = bounds ? Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) : 0
  return Number(((width * (crs?.geographic ? crs.metresPerUnit : 1)) / 50).toPrecision(1))
}

export function isNumeric({ type }: { type: string }): boolean {
  return type === 'integer' || type === 'real'
}

/** The samples, then every layer of the project that can be a scene. */
export function useScenes(): { scenes: SceneEntry[]; scene: SceneEntry; depth: number } {
  const stored = useSection(SECTION)?.settings
  const layers = useDocument((document) => document.layers)
  return useMemo(() => {
    const { current, depth, scenes: setups } = readSaved(stored)
    const scenes = [...SAMPLES, ...layers.flatMap(sceneOfLayer)].map((entry) => ({
      ...entry,
      ...setups.find(({ key }) => key === entry.key),
    }))
    return { scenes, scene: scenes.find(({ key }) => key === current) ?? scenes[0], depth }
  }, [stored, layers])
}

/** The scene's settings for `hidden-edges`. A layer's filter applies here as it does on the map. */
export function settingsOfScene({ settings, layer }: SceneEntry): RawSettings {
  return { ...settings, where: layer?.filter || undefined }
}
