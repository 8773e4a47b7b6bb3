import { Download, X } from 'lucide-react'
import { Fragment, useState, type ReactNode } from 'react'
import type { Parameter } from '../../shared/operations/parameter'
import { DEFAULT_STEPS, PARTICLE_PARAMETERS } from '../../shared/operations/particles/parameters'
import { particles } from '../../shared/operations/particles/particles'
import { completeSettings, type SimulationSettings } from '../../shared/particles/settings'
import { IconButton } from '../controls/button'
import { checkValue } from '../controls/check-value'
import { CommandLine } from '../controls/command-line'
import { Select } from '../controls/inputs'
import { EmptyState } from '../controls/panel'
import { Setting } from '../controls/setting'
import { host } from '../host'
import { reportError } from '../jobs/notices'
import { commandLinesFor } from '../project/command-lines'
import { useDocument } from '../project/document'
import { recipeOf, type FileOrigin, type Recipe } from '../project/layer'
import { CrsSetting } from '../tools/crs-setting'
import { ParameterSetting } from '../tools/parameter-setting'
import { usePlayback } from './playback'
import { keysOf, originOf, type Run, type RunKey } from './run'
import { changeRun, useRun } from './saved-run'

export function SettingsTab(): ReactNode {
  const run = useRun()
  if (!run) return <EmptyState>Choose a preset to begin.</EmptyState>
  const { tracks, obstacles } = run.inputs
  const afterObstacles: RunKey = obstacles ? 'obstacleDepth' : 'method'
  return (
    <div className="scrolls stack padded">
      {tracks?.origin.type === 'file' && <TrackRows run={run} tracks={tracks} origin={tracks.origin} />}
      {keysOf(run).map((key) => (
        // A preset or an undo replaces what was typed.
        <Fragment key={`${key} ${run.preset}`}>
          {key === afterObstacles && <ObstaclesRow run={run} />}
          <RunSetting run={run} name={key} />
        </Fragment>
      ))}
      <CommandLine command={commandLinesFor(originOf(run))} />
    </div>
  )
}

/** Holds a value while it is being typed, and hands it on at Enter, or when the focus or a slider's drag leaves. */
function Typing<Value>(props: {
  saved: Value
  commit: (value: Value) => boolean
  children: (value: Value, type: (value: Value) => void) => ReactNode
}): ReactNode {
  const { saved, commit, children } = props
  const [typed, setTyped] = useState<{ value: Value; over: Value } | null>(null)
  const pending = typed && typed.over === saved ? typed : null
  const finish = (): void => {
    if (pending && (pending.value === saved || commit(pending.value))) setTyped(null)
  }
  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- it only hears the control inside
    <div onBlur={finish} onPointerUp={finish} onKeyDown={({ key }) => key === 'Enter' && finish()}>
      {children(pending ? pending.value : saved, (value) => setTyped({ value, over: saved }))}
    </div>
  )
}

/** The declaration, with the default that this run gives it. */
function parameterFor({ settings }: Run, name: RunKey): Parameter {
  const declared = PARTICLE_PARAMETERS[name]
  if (name === 'steps') return { ...PARTICLE_PARAMETERS.steps, default: DEFAULT_STEPS }
  if (name !== 'motion' && name !== 'start' && name !== 'walls') return declared
  const motion: SimulationSettings['motion'] = settings.motion === 'gravity' ? 'gravity' : 'straight'
  return { ...PARTICLE_PARAMETERS[name], default: completeSettings({ motion })[name] }
}

function RunSetting({ run, name }: { run: Run; name: RunKey }): ReactNode {
  const parameter = parameterFor(run, name)
  const commit = (value: unknown): boolean => {
    const { value: checked, error } = value === undefined ? {} : checkValue(parameter, value)
    if (error) return false
    changeRun(run, { settings: { [name]: checked } }, `Change ${parameter.label.toLowerCase()}`)
    // These leave the motion as it was, so the user stays at the same frame.
    if (!['method', 'bucket', 'depth', 'steps'].includes(name)) usePlayback.setState({ step: 0 })
    return true
  }
  const instant = parameter.type === 'choice' || parameter.type === 'flag'
  return (
    <Typing saved={run.settings[name]} commit={commit}>
      {(value, type) => (
        <ParameterSetting
          parameter={parameter}
          value={value}
          error={checkValue(parameter, value).error}
          layers={{}}
          onChange={(next) => (instant ? commit : type)(next === '' ? undefined : next)}
        />
      )}
    </Typing>
  )
}

function TrackRows({ run, tracks, origin }: { run: Run; tracks: Recipe; origin: FileOrigin }): ReactNode {
  const [file] = origin.source.files
  const save = (): void => {
    host.saveFile(file).catch((error: unknown) => reportError(`${file.name} could not be saved`, error))
  }
  const assignCrs = (text: string): boolean => {
    const options = { ...origin.options, sourceCrs: text.trim() || undefined }
    const reading = { ...tracks, id: crypto.randomUUID(), origin: { ...origin, options } }
    changeRun(run, { inputs: { tracks: reading } }, "Change the tracks' CRS")
    return true
  }
  return (
    <>
      <Setting label="Tracks">
        {({ id }) => (
          <>
            <output id={id} className="truncate spacer">
              {tracks.name}
            </output>
            <IconButton icon={Download} label="Save a copy of the tracks" onClick={save} />
            <IconButton
              icon={X}
              label="Close the tracks"
              onClick={() => changeRun(run, { inputs: { tracks: undefined } }, `Close ${tracks.name}`)}
            />
          </>
        )}
      </Setting>
      <Typing saved={origin.options.sourceCrs ?? ''} commit={assignCrs}>
        {(value, type) => (
          <CrsSetting
            label="CRS"
            help="The CRS of the positions, if they are not degrees."
            value={value}
            onChange={type}
          />
        )}
      </Typing>
    </>
  )
}

function ObstaclesRow({ run }: { run: Run }): ReactNode {
  const layers = useDocument((document) => document.layers)
  const { obstacles } = run.inputs
  const polygons = layers.filter(({ summary }) => summary.kind === 'vector' && summary.geometryType === 'polygon')
  const options = [{ id: '', name: 'None' }, ...polygons]
  if (obstacles && !options.some(({ id }) => id === obstacles.id)) {
    options.push({ id: obstacles.id, name: `${obstacles.name} (this run's)` })
  }
  const choose = (id: string): void => {
    const layer = polygons.find((candidate) => candidate.id === id)
    // An extent and exits belong to the layer that they were given for.
    const settings = { extent: undefined, exits: undefined }
    changeRun(run, { inputs: { obstacles: layer && recipeOf(layer) }, settings }, 'Change the obstacles')
    usePlayback.setState({ step: 0 })
  }
  return (
    <Setting
      label="Obstacles"
      help={`${particles.inputs.obstacles.help} Open or drop a polygon layer to list it here.`}
    >
      {(control) => (
        <Select
          {...control}
          value={obstacles?.id ?? ''}
          options={options.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={choose}
        />
      )}
    </Setting>
  )
}
