import { useEffect, useMemo, type ReactNode } from 'react'
import { LEAF_KINDS, METHODS } from '../../shared/edge-trees/edge-tree'
import type { ComparisonReport } from '../../shared/operations/compare/comparison'
import { comparisonCharts } from '../../shared/operations/compare/comparison-charts'
import { LEAF_LEGEND } from '../../shared/operations/compare/figures'
import { Button } from '../controls/button'
import { Chart } from '../controls/chart'
import { Problem, Warnings } from '../controls/facts'
import { EmptyState, Panel, Waiting } from '../controls/panel'
import { commandFor, reportStem } from './actions'
import { CompareLayout } from './compare-layout'
import { FigureTable, Swatch } from './figure-table'
import { compareAgain, KEPT, useComparison, useLiveComparison } from './live-comparison'
import { PolygonEditor, useSketch } from './polygon-editor'
import { ReportPanel } from './report-panel'
import type { CompareSettings } from './settings'
import { useSubject } from './subject'
import { TreeMap } from './tree-map'
import { TreeSettings } from './tree-settings'

export function TreesView({ settings }: { settings: CompareSettings }): ReactNode {
  return (
    <CompareLayout panels={<Panels settings={settings} />}>
      <Results settings={settings} />
    </CompareLayout>
  )
}

function Panels({ settings }: { settings: CompareSettings }): ReactNode {
  const subject = useSubject(settings)
  useLiveComparison(subject)
  const ready = useComparison(({ shown, problem }) => shown !== null && problem === null)
  const warnings = useComparison(({ shown }) => shown?.warnings)
  return (
    <>
      <div className="stack panel-body">
        <TreeSettings settings={settings} subject={subject} />
        {warnings && <Warnings warnings={warnings} />}
      </div>
      <Panel title="Legend">
        <ul className="panel-body compare-legend">
          {LEAF_KINDS.map((kind) => (
            <li key={kind}>
              <Swatch kind={kind} />
              <span className="spacer">{LEAF_LEGEND[kind].name}</span>
              <span className="muted">{LEAF_LEGEND[kind].meaning}</span>
            </li>
          ))}
        </ul>
      </Panel>
      <ReportPanel id={KEPT.report} stem={reportStem(subject)} command={commandFor(subject)} ready={ready} />
    </>
  )
}

function Results({ settings }: { settings: CompareSettings }): ReactNode {
  const { shown, problem, building, fraction } = useComparison()
  const editing = settings.source === 'drawn' && !shown?.subject.from
  useEffect(() => () => useSketch.setState({ sketch: null }), [editing])
  const trouble = problem !== null && (
    <>
      <Problem>{problem}</Problem>
      <Button onClick={compareAgain}>Try again</Button>
    </>
  )
  // A polygon that fails stays on show, since only its handles can mend it.
  if (trouble && !(shown && editing)) return <EmptyState>{trouble}</EmptyState>
  if (!shown) return <Waiting fraction={fraction}>Building the three trees…</Waiting>
  return (
    <div className="compare-trees" aria-busy={building}>
      <div className="compare-maps">
        {METHODS.map((method) => (
          <TreeMap key={method} method={method} shown={shown}>
            {editing && <PolygonEditor settings={settings} />}
          </TreeMap>
        ))}
      </div>
      <div className="compare-verdict" role="status" aria-label="Verdict">
        {trouble || shown.report.sentence}
      </div>
      <Figures report={shown.report} />
    </div>
  )
}

function Figures({ report }: { report: ComparisonReport }): ReactNode {
  const charts = useMemo(() => comparisonCharts(report), [report])
  return (
    <div className="compare-figures">
      <FigureTable report={report} />
      {charts.map((chart) => (
        <Panel key={chart.title} title={chart.title} className="compare-chart">
          <Chart chart={chart} />
        </Panel>
      ))}
    </div>
  )
}
