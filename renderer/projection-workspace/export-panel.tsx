import { Download } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { SceneRequest } from '../../shared/engine/projection/messages'
import { hiddenEdges } from '../../shared/operations/projection/hidden-edges'
import type { ResultName } from '../../shared/operations/projection/scene-parameters'
import { Button } from '../controls/button'
import { CommandLine } from '../controls/command-line'
import { Select } from '../controls/inputs'
import { Panel } from '../controls/panel'
import { engine } from '../engine/engine'
import { commandLinesFor, fileStem } from '../project/command-lines'
import { exportAsJob } from '../project/export-layer'
import { useOwnExport } from '../shell/own-export'
import { showBelow } from '../state/tabs'
import type { SceneEntry } from './scenes'
import { withLayer } from './use-frames'

const EXPORTS: readonly [label: string, result: ResultName, extension: string][] = [
  ['Drawing, SVG', 'edges', 'svg'],
  ['Drawing, PNG', 'edges', 'png'],
  ['Edge cells, block CSV', 'edges', 'csv'],
  ['MX tree, .lqt', 'edges', 'lqt'],
  ['Lee–Woo tree, .lqt', 'lee-woo', 'lqt'],
  ['Segments, GeoJSON', 'segments', 'geojson'],
  ['Visible objects, .lqt', 'objects', 'lqt'],
  ['Visible faces, .lqt', 'faces', 'lqt'],
  ['Area per object, CSV', 'object-areas', 'csv'],
  ['Area per face, CSV', 'face-areas', 'csv'],
]

export function ExportPanel({ scene, view }: { scene: SceneEntry; view: SceneRequest | null }): ReactNode {
  const [chosen, setChosen] = useState(EXPORTS[0][0])
  const [, result, extension] = EXPORTS.find(([label]) => label === chosen) ?? EXPORTS[0]
  const fileName = `${fileStem(scene.name)}-${result}.${extension}`
  const request = view && { ...view, settings: { ...view.settings, result } }
  const save = (): void => void (request && exportView(scene, request, fileName))
  useOwnExport(request && save)
  return (
    <Panel title="Export" className="export-panel">
      <div className="stack">
        <div className="button-row">
          <Select
            aria-label="What to export"
            value={chosen}
            options={EXPORTS.map(([label]) => ({ value: label, label }))}
            onChange={setChosen}
          />
          <Button look="primary" icon={Download} disabled={!request} onClick={save}>
            Export view
          </Button>
        </div>
        {request && <CommandLine command={commandFor(scene, request, fileName)} />}
      </div>
    </Panel>
  )
}

function commandFor({ layer }: SceneEntry, { settings }: SceneRequest, fileName: string): string {
  const operation = hiddenEdges.name
  return commandLinesFor({ type: 'operation', operation, inputs: layer ? { scene: layer } : {}, settings }, fileName)
}

function exportView(scene: SceneEntry, request: SceneRequest, fileName: string): Promise<void> {
  return exportAsJob(`Export ${scene.name}`, fileName, async (target, options) => {
    showBelow('Jobs')
    const written = await engine.call('exportView', await withLayer({ ...request, target }), options)
    return { ...written, command: commandFor(scene, request, target.name) }
  })
}
