import { Download, Layers } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { outputFormatsFor } from '../../shared/formats/write'
import { PARTICLE_PARAMETERS, type ParticleSettings } from '../../shared/operations/particles/parameters'
import { Button } from '../controls/button'
import { checkValue } from '../controls/check-value'
import { CommandLine } from '../controls/command-line'
import { Select } from '../controls/inputs'
import { EmptyState } from '../controls/panel'
import { Setting } from '../controls/setting'
import { commandLinesFor, fileStem } from '../project/command-lines'
import { formatCount } from '../text/numbers'
import { ParameterSetting } from '../tools/parameter-setting'
import { usePlayback } from './playback'
import { PRESETS } from './presets'
import { addToMap, exportRun } from './results'
import { originOf } from './run'
import { useRun } from './saved-run'

type Contents = ParticleSettings['write']

const CONTENTS = {
  points: { label: "This frame's points", kind: 'vector', usual: 'gpkg', setting: null },
  density: { label: "This frame's density", kind: 'region', usual: 'gpkg', setting: 'densityBucket' },
  frames: { label: 'All frames', kind: 'vector', usual: 'csv', setting: 'every' },
  statistics: { label: 'Statistics by step', kind: 'table', usual: 'csv', setting: null },
} as const satisfies Record<Contents, object>

export function ExportTab(): ReactNode {
  const run = useRun()
  const last = usePlayback(({ shown }) => shown?.steps)
  const step = usePlayback((playback) => playback.step)
  const [write, setWrite] = useState<Contents>('points')
  const [chosen, setChosen] = useState('')
  const [typed, setTyped] = useState<Record<string, unknown>>({ every: 10 })
  if (!run || last === undefined)
    return <EmptyState>There is no frame to export yet. Choose a preset to begin.</EmptyState>

  const { kind, usual, setting } = CONTENTS[write]
  const formats = outputFormatsFor(kind).map(({ label, extensions }) => ({ label, value: extensions[0] }))
  const extension = formats.some(({ value }) => value === chosen) ? chosen : usual
  const ofFrame = write === 'points' || write === 'density'
  const fault = setting ? checkValue(PARTICLE_PARAMETERS[setting], typed[setting]).error : undefined
  const settings = { ...(ofFrame && { steps: step }), write, ...(setting && { [setting]: typed[setting] }) }
  const title = PRESETS.find(({ id }) => id === run.preset)?.title ?? run.inputs.tracks?.name ?? 'Particles'
  const name = ofFrame ? `${title} ${write}, step ${step}` : `${title} ${write}`
  const fileName = `${fileStem(name)}.${extension}`
  return (
    <div className="scrolls stack padded">
      <p className="muted">
        {ofFrame ? `Step ${formatCount(step)}` : `Steps 0 to ${formatCount(last)}`}, made again from the run's settings
        at full precision.
      </p>
      <Setting
        label="Contents"
        help="The particles or their density at this step, or their positions or statistics through the whole run."
      >
        {(control) => (
          <Select
            {...control}
            value={write}
            options={Object.entries(CONTENTS).map(([value, { label }]) => ({ value: value as Contents, label }))}
            onChange={setWrite}
          />
        )}
      </Setting>
      {setting && (
        <ParameterSetting
          parameter={PARTICLE_PARAMETERS[setting]}
          value={typed[setting]}
          error={fault}
          layers={{}}
          onChange={(value) => setTyped({ ...typed, [setting]: value === '' ? undefined : value })}
        />
      )}
      <Setting label="Format" help="The kind of file that Save file writes.">
        {(control) => <Select {...control} value={extension} options={formats} onChange={setChosen} />}
      </Setting>
      <div className="particle-actions">
        <Button icon={Layers} disabled={!!fault || kind === 'table'} onClick={() => void addToMap(run, settings, name)}>
          Add to map
        </Button>
        <Button
          look="primary"
          icon={Download}
          disabled={!!fault}
          onClick={() => void exportRun(run, settings, fileName)}
        >
          Save file…
        </Button>
      </div>
      <CommandLine command={commandLinesFor(originOf(run, settings), fileName)} />
    </div>
  )
}
