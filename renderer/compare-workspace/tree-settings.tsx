import { Dices, PenLine, Spline } from 'lucide-react'
import type { ReactNode } from 'react'
import { randomPolygon } from '../../shared/edge-trees/random-polygon'
import { seededRandom } from '../../shared/jobs/random'
import { COMPARE_PARAMETERS } from '../../shared/operations/compare/compare'
import { Button, IconButton } from '../controls/button'
import { Select, Slider } from '../controls/inputs'
import { NumberSetting } from '../controls/number-setting'
import { Setting } from '../controls/setting'
import { useDocument } from '../project/document'
import { ScopeSetting } from '../tools/scope-setting'
import { toVertex, useSketch } from './polygon-editor'
import { changeSettings, hasEdges, NUMBER_SETTINGS, numberProps, type CompareSettings } from './settings'
import type { Subject } from './subject'

interface Props {
  settings: CompareSettings
}

export function TreeSettings({ settings, subject: { from } }: Props & { subject: Subject }): ReactNode {
  const layers = useDocument((document) => document.layers)
  const sources = [
    { value: 'random', label: 'Random polygon' },
    { value: 'drawn', label: 'Drawn polygon' },
    ...layers.filter(hasEdges).map(({ id, name }) => ({ value: id, label: name })),
  ]
  const source = from || settings.source === 'drawn' ? settings.source : 'random'
  const { depth } = NUMBER_SETTINGS
  return (
    <>
      <Setting label="Shape" help="Any open layer of polygons or lines, or a single polygon.">
        {(control) => (
          <Select
            {...control}
            value={source}
            options={sources}
            onChange={(next) => changeSettings(settings, { source: next }, 'Compare another shape')}
          />
        )}
      </Setting>
      {from && <LayerSettings settings={settings} from={from} />}
      {source === 'random' && <RandomSettings settings={settings} />}
      {source === 'drawn' && <DrawingSettings />}
      <Setting label={depth.label} help={depth.help}>
        {(control) => (
          <>
            <Slider
              {...control}
              min={depth.min}
              max={depth.max}
              value={settings.depth}
              onChange={(next) => changeSettings(settings, { depth: next }, 'Change depth')}
            />
            <span className="figure compare-depth">{settings.depth}</span>
          </>
        )}
      </Setting>
      <NumberSetting {...numberProps(settings, 'accuracy')} unit="% of area" />
    </>
  )
}

function LayerSettings({ settings, from }: Props & Required<Pick<Subject, 'from'>>): ReactNode {
  const { layer, field, ...scope } = from
  const fields = layer.summary.kind === 'vector' ? layer.summary.fields : []
  return (
    <>
      <ScopeSetting
        {...scope}
        onChange={(next) => changeSettings(settings, { scope: next }, 'Compare other features')}
      />
      <Setting label="Field" help={COMPARE_PARAMETERS.field.help}>
        {(control) => (
          <Select
            {...control}
            value={field}
            options={[{ value: '', label: 'None' }, ...fields.map(({ name }) => ({ value: name, label: name }))]}
            onChange={(next) => changeSettings(settings, { field: next }, 'Change field')}
          />
        )}
      </Setting>
    </>
  )
}

function RandomSettings({ settings }: Props): ReactNode {
  function edit(): void {
    const { coordinates } = randomPolygon(settings.edges, seededRandom(settings.seed))
    const vertices = Array.from({ length: settings.edges }, (_, i) =>
      toVertex(coordinates[2 * i], coordinates[2 * i + 1]),
    )
    changeSettings(settings, { source: 'drawn', vertices }, 'Edit the random polygon')
  }
  return (
    <>
      <NumberSetting {...numberProps(settings, 'edges')}>
        <IconButton icon={Spline} label="Edit this polygon" onClick={edit} />
      </NumberSetting>
      <SeedSetting settings={settings} />
    </>
  )
}

export function SeedSetting({ settings }: Props): ReactNode {
  const seed = (settings.seed + 1) % (NUMBER_SETTINGS.seed.max + 1)
  return (
    <NumberSetting {...numberProps(settings, 'seed')}>
      <IconButton icon={Dices} label="Next seed" onClick={() => changeSettings(settings, { seed }, 'Change seed')} />
    </NumberSetting>
  )
}

function DrawingSettings(): ReactNode {
  const drawing = useSketch(({ sketch }) => sketch !== null)
  return (
    <>
      <Button
        icon={PenLine}
        look={drawing ? 'primary' : 'plain'}
        onClick={() => useSketch.setState({ sketch: drawing ? null : [] })}
      >
        {drawing ? 'Finish drawing' : 'Draw a new polygon'}
      </Button>
      <p id="polygon-keys" className="muted compare-hint" role="status">
        {drawing
          ? 'Click a map for each vertex, or pan it with the arrows and press Enter. Escape finishes.'
          : 'Drag a vertex, or click the dot on an edge to add one. On a vertex, arrows move it, Page Up and Page Down go to the next, Enter adds and Delete removes.'}
      </p>
    </>
  )
}
