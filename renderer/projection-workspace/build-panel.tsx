import { useMemo, type ReactNode } from 'react'
import type { ChartSpec } from '../../shared/charts/chart'
import type { SceneFrame } from '../../shared/engine/projection/messages'
import { VIEW_PARAMETERS } from '../../shared/operations/projection/scene-parameters'
import { Chart } from '../controls/chart'
import { Slider } from '../controls/inputs'
import { Panel } from '../controls/panel'
import { Setting } from '../controls/setting'
import { formatCount } from '../text/numbers'
import { DEPTHS, setDepth } from './scenes'
import { useShownStep, useViewing } from './viewing'

export function BuildPanel({ depth }: { depth: number }): ReactNode {
  const frame = useViewing((viewing) => viewing.frame)
  const step = useShownStep()
  const chart = useMemo(() => frame && chartOf(frame, step), [frame, step])
  const { label, help } = VIEW_PARAMETERS.depth
  return (
    <Panel title="Build" className="build-panel">
      <div className="stack">
        <Setting label={label} help={help}>
          {(control) => (
            <>
              <Slider {...control} min={DEPTHS.least} max={DEPTHS.most} value={depth} onChange={setDepth} />
              <span className="figure depth-figure">
                {depth} <span className="muted">({formatCount(2 ** depth)}²)</span>
              </span>
            </>
          )}
        </Setting>
        <div className="build-chart">{chart && <Chart chart={chart} />}</div>
        <p className="muted build-note">A lane is one edge or face in one node. A clone is its copy in a child.</p>
      </div>
    </Panel>
  )
}

function chartOf({ steps, stage }: SceneFrame, shown: number): ChartSpec {
  const x = steps.map((_, step) => step + 1)
  const chart: ChartSpec = {
    title: 'Nodes, live lanes and clones at each step',
    x: { label: 'Step', whole: true, min: 0.5, max: steps.length + 0.5 },
    y: { label: 'Count', scale: 'log' },
    series: [
      { kind: 'line', name: 'Nodes', x, y: steps.map(({ verdicts }) => verdicts.length) },
      { kind: 'line', name: 'Lanes', x, y: steps.map(({ lanes }) => lanes) },
      { kind: 'line', name: 'Clones', x, y: steps.map(({ clones }) => clones) },
    ],
  }
  if (stage === 'subdivision')
    chart.series.push({ kind: 'band', name: 'Now', along: 'x', spans: [[shown + 0.5, shown + 1.5]] })
  return chart
}
