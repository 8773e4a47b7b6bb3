import { RotateCw } from 'lucide-react'
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react'
import type { Progress } from '../../shared/jobs/job'
import { commandLineFor } from '../../shared/operations/command-line'
import type { SweepReport } from '../../shared/operations/compare/run-sweep'
import { sweep } from '../../shared/operations/compare/sweep'
import { sweepFigures } from '../../shared/operations/compare/sweep-charts'
import { describeSweep } from '../../shared/operations/compare/sweep-findings'
import { Button } from '../controls/button'
import { Chart } from '../controls/chart'
import { Problem } from '../controls/facts'
import { NumberSetting } from '../controls/number-setting'
import { EmptyState, Panel, Waiting } from '../controls/panel'
import { useAnswer } from '../controls/use-answer'
import { engine } from '../engine/engine'
import { CompareLayout } from './compare-layout'
import { ReportPanel } from './report-panel'
import { numberProps, type CompareSettings } from './settings'
import { SeedSetting } from './tree-settings'

const SWEEP_ID = 'compare-sweep'
const STEM = 'lee-woo-figures'
const TYPING_MS = 250

export function SweepView({ settings }: { settings: CompareSettings }): ReactNode {
  const { maxEdges, polygons, seed } = settings
  const [attempt, setAttempt] = useState(0)
  const [progress, setProgress] = useState<Progress>()
  const wanted = useMemo(
    () => ({ attempt, settings: { maxEdges, polygons, seed } }),
    [attempt, maxEdges, polygons, seed],
  )
  const ask = useCallback(
    async (signal: AbortSignal) => {
      const { report } = await engine.run(
        {
          id: SWEEP_ID,
          name: STEM,
          origin: { type: 'operation', operation: sweep.name, inputs: {}, settings: wanted.settings },
        },
        { signal, onProgress: setProgress },
      )
      return report as SweepReport
    },
    [wanted],
  )
  const { value: report, problem, waiting } = useAnswer(ask, TYPING_MS)
  useEffect(() => () => engine.release(SWEEP_ID), [])
  const figures = useMemo(() => report && sweepFigures(report), [report])

  const command = commandLineFor(sweep, { inputs: {}, settings: wanted.settings, output: `${STEM}.html` })
  const panels = (
    <>
      <div className="stack panel-body">
        <p className="muted">Lee and Woo’s experiment of 1987, run afresh on this machine.</p>
        <NumberSetting {...numberProps(settings, 'maxEdges')} unit="edges" />
        <NumberSetting {...numberProps(settings, 'polygons')} unit="per size" />
        <SeedSetting settings={settings} />
        <Button icon={RotateCw} onClick={() => setAttempt(attempt + 1)}>
          Run again
        </Button>
        <p className="muted figure">
          {waiting
            ? `${progress?.stage ?? 'Starting'}, ${Math.round(100 * (progress?.fraction ?? 0))}%`
            : report && describeSweep(report)}
        </p>
      </div>
      <ReportPanel id={SWEEP_ID} stem={STEM} command={command} ready={!waiting && report !== undefined} />
    </>
  )
  return (
    <CompareLayout panels={panels}>
      {figures ? (
        <div className="compare-sweep" aria-busy={waiting}>
          {figures.map(({ chart, notes }) => (
            <Panel key={chart.title} title={chart.title} className="compare-chart">
              <Chart chart={chart} />
              {notes.map((note) => (
                <p key={note}>{note}</p>
              ))}
            </Panel>
          ))}
        </div>
      ) : problem ? (
        <EmptyState>
          <Problem>{problem}</Problem>
        </EmptyState>
      ) : (
        <Waiting fraction={progress?.fraction}>Running the sweep…</Waiting>
      )}
    </CompareLayout>
  )
}
