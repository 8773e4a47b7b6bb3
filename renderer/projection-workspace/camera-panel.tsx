import { Plus, Trash2, Video } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { VIEW_PARAMETERS } from '../../shared/operations/projection/scene-parameters'
import { VIEWS } from '../../shared/projection/camera'
import { Button, IconButton } from '../controls/button'
import { Segmented, TextInput } from '../controls/inputs'
import { NumberSetting } from '../controls/number-setting'
import { Panel } from '../controls/panel'
import { unusedName } from '../project/document'
import { unaimed, type AimedPose, type Pose } from './pose'
import { changeScene, type SceneEntry } from './scenes'

interface CameraProps {
  scene: SceneEntry
  /** Null until the scene is ready. */
  pose: AimedPose | null
}

const PROJECTIONS = [
  { value: 'parallel', label: 'Parallel' },
  { value: 'perspective', label: 'Perspective' },
] as const

export function CameraPanel({ scene, pose }: CameraProps): ReactNode {
  const shown = pose ?? scene.pose
  const moveTo = (next: Pose): void => changeScene(scene, { pose: next }, 'Move the camera')
  const fit = (
    <Button look="quiet" onClick={() => moveTo(unaimed(scene.pose))}>
      Show all
    </Button>
  )
  return (
    <Panel title="Camera" className="camera-panel" aside={fit}>
      <div className="stack">
        <div className="button-row" role="group" aria-label="Presets">
          {VIEW_PARAMETERS.view.choices.map(({ value, label, help }) => (
            <Button key={value} title={help} onClick={() => moveTo({ ...unaimed(scene.pose), ...VIEWS[value] })}>
              {label}
            </Button>
          ))}
        </div>
        <div className="button-row">
          <Segmented
            label="Kind of view"
            value={shown.projection}
            options={PROJECTIONS}
            onChange={(projection) => moveTo({ ...scene.pose, projection })}
          />
        </div>
        {(['azimuth', 'elevation', 'fieldOfView'] as const).map((name) => (
          <NumberSetting
            key={name}
            unit="degrees"
            parameter={VIEW_PARAMETERS[name]}
            value={shown[name]}
            onChange={(value) => moveTo({ ...scene.pose, [name]: value })}
          />
        ))}
      </div>
    </Panel>
  )
}

export function SavedCameras({ scene, pose }: CameraProps): ReactNode {
  const { cameras } = scene
  const [typed, setTyped] = useState('')
  const name = unusedName(typed.trim() || `Camera ${cameras.length + 1}`, cameras)
  return (
    <Panel title="Saved cameras" className="saved-cameras">
      <form
        className="button-row"
        onSubmit={(event) => {
          event.preventDefault()
          if (pose) changeScene(scene, { cameras: [...cameras, { name, pose }] }, `Save ${name}`)
          setTyped('')
        }}
      >
        <TextInput aria-label="Camera name" placeholder={name} value={typed} onChange={setTyped} />
        <Button type="submit" icon={Plus} disabled={!pose}>
          Save
        </Button>
      </form>
      {cameras.length === 0 && <p className="muted panel-body">Save a view to come back to it.</p>}
      <ul className="scrolls" aria-label="Saved cameras">
        {cameras.map((camera, index) => (
          <li key={index} className="choice-row" aria-current={JSON.stringify(camera.pose) === JSON.stringify(pose)}>
            <button type="button" onClick={() => changeScene(scene, { pose: camera.pose }, `Go to ${camera.name}`)}>
              <Video />
              <span className="truncate">{camera.name}</span>
            </button>
            <IconButton
              icon={Trash2}
              label={`Delete ${camera.name}`}
              onClick={() =>
                changeScene(scene, { cameras: cameras.filter((_, i) => i !== index) }, `Delete ${camera.name}`)
              }
            />
          </li>
        ))}
      </ul>
    </Panel>
  )
}
