import { Box, Building2, FolderOpen, Pentagon, SquareStack } from 'lucide-react'
import type { ReactNode } from 'react'
import type { SceneFacts } from '../../shared/engine/projection/messages'
import type { RawSettings } from '../../shared/operations/parameter'
import { SCENE_PARAMETERS } from '../../shared/operations/projection/scene-parameters'
import { Button, IconButton } from '../controls/button'
import { Facts, Warnings } from '../controls/facts'
import { Select } from '../controls/inputs'
import { NumberSetting } from '../controls/number-setting'
import { Panel } from '../controls/panel'
import { FlagSetting, Setting } from '../controls/setting'
import { COMMANDS } from '../shell/commands'
import { formatCount } from '../text/numbers'
import { unaimed } from './pose'
import { changeScene, isNumeric, showScene, usualHeight, type SceneEntry } from './scenes'

const ICONS = { city: Building2, squares: SquareStack, polygons: Pentagon, file: Box }

/** Heights that fit make the scene this many times as wide as it is tall. */
const FITTING_RATIO = 8

export function SceneList({ scenes, scene }: { scenes: SceneEntry[]; scene: SceneEntry }): ReactNode {
  const open = <IconButton icon={FolderOpen} label="Open OBJ, STL or polygons…" onClick={() => COMMANDS.open.run()} />
  return (
    <Panel title="Scenes" className="scene-list" aside={open}>
      <ul className="scrolls" aria-label="Scenes">
        {scenes.map((entry) => {
          const Icon = ICONS[entry.kind]
          return (
            <li key={entry.key} className="choice-row" aria-current={entry === scene}>
              <button type="button" onClick={() => entry !== scene && showScene(entry)}>
                <Icon />
                <span className="truncate">{entry.name}</span>
              </button>
            </li>
          )
        })}
      </ul>
    </Panel>
  )
}

export function SceneSettings({ scene, facts }: { scene: SceneEntry; facts?: SceneFacts }): ReactNode {
  const { kind, settings, layer } = scene
  const fields = layer?.summary.kind === 'vector' ? layer.summary.fields : []
  const change = (changed: RawSettings): void =>
    changeScene(scene, { settings: { ...settings, ...changed } }, `Change ${scene.name}`)
  const number = (name: 'count' | 'seed' | 'height' | 'heightScale', beside?: ReactNode): ReactNode => (
    <NumberSetting
      parameter={SCENE_PARAMETERS[name]}
      value={settings[name]}
      onChange={(value) => change({ [name]: value })}
    >
      {beside}
    </NumberSetting>
  )
  const field = (
    name: 'heightField' | 'nameField',
    none: string,
    also?: (chosen: string) => RawSettings,
  ): ReactNode => (
    <Setting label={SCENE_PARAMETERS[name].label} help={SCENE_PARAMETERS[name].help}>
      {(control) => (
        <Select
          {...control}
          value={typeof settings[name] === 'string' ? settings[name] : ''}
          options={[
            { value: '', label: none },
            ...fields
              .filter((each) => name === 'nameField' || isNumeric(each) || each.type === 'text')
              .map((each) => ({ value: each.name, label: each.name })),
          ]}
          onChange={(chosen) => change({ [name]: chosen || undefined, ...also?.(chosen) })}
        />
      )}
    </Setting>
  )
  const fitHeights = ({ outline }: SceneFacts): void => {
    const [x, y, z] = [0, 1, 2].map((axis) => {
      const places = outline.map((point) => point[axis])
      return Math.max(...places) - Math.min(...places)
    })
    const heightScale = Number(
      ((Number(settings.heightScale ?? 1) * Math.max(x, y)) / FITTING_RATIO / z).toPrecision(2),
    )
    if (z > 0)
      changeScene(scene, { settings: { ...settings, heightScale }, pose: unaimed(scene.pose) }, 'Fit the heights')
  }
  return (
    <Panel title={scene.name} className="scene-settings">
      <div className="scrolls stack">
        {kind === 'squares' && number('count')}
        {kind === 'squares' && number('seed')}
        {kind === 'polygons' && layer && (
          <>
            {field('heightField', 'One height for all', (chosen) => ({
              height: chosen ? undefined : usualHeight(layer),
              heightScale: undefined,
            }))}
            {settings.heightField === undefined
              ? number('height')
              : number(
                  'heightScale',
                  <Button
                    disabled={!facts}
                    title="Scale the heights to suit the layer's size"
                    onClick={() => facts && fitHeights(facts)}
                  >
                    Fit
                  </Button>,
                )}
            {field('nameField', 'Numbers')}
          </>
        )}
        {kind === 'file' && (
          <>
            <FlagSetting
              {...SCENE_PARAMETERS.yUp}
              value={settings.yUp === true}
              onChange={(yUp) =>
                changeScene(scene, { settings: { ...settings, yUp }, pose: unaimed(scene.pose) }, `Turn ${scene.name}`)
              }
            />
            <FlagSetting
              {...SCENE_PARAMETERS.omitDiagonals}
              value={settings.omitDiagonals === true}
              onChange={(omitDiagonals) => change({ omitDiagonals })}
            />
          </>
        )}
        {facts && (
          <>
            <Facts
              facts={[
                ['Objects', formatCount(facts.objects)],
                ['Faces', formatCount(facts.faces)],
                ['Edges', formatCount(facts.edges)],
              ]}
            />
            <Warnings warnings={facts.warnings} />
          </>
        )}
      </div>
    </Panel>
  )
}
