import type { ReactNode } from 'react'
import type { ChartSpec } from '../../shared/charts/chart'
import type { StepStatistics } from '../../shared/particles/simulation'
import { Chart } from '../controls/chart'
import { usePlayback } from './playback'
import { CHARTED_STEPS } from './pull-frames'
import { useRun } from './saved-run'

type Lines = Record<string, (statistics: StepStatistics) => number>

function chartOf(title: string, recent: readonly StepStatistics[], lines: Lines, whole = true): ChartSpec {
  const x = recent.map(({ step }) => step)
  const max = Math.max(x.at(-1) ?? 0, CHARTED_STEPS)
  const series = Object.entries(lines).map(([name, read]) => ({ kind: 'line' as const, name, x, y: recent.map(read) }))
  return {
    title,
    x: { label: 'Step', min: max - CHARTED_STEPS, max, whole: true },
    y: { label: title, min: 0, whole },
    series: series.map((each) => ({ ...each, markers: x.length === 1 })),
  }
}

export function StepCharts(): ReactNode {
  const recent = usePlayback((playback) => playback.recent)
  const swaps = useRun()?.settings.method === 'table'
  const charts = [
    chartOf('Update, ms', recent, { Update: (step) => step.updateMs }, false),
    chartOf('Levels crossed', recent, { Levels: (step) => step.levelsCrossed }),
    chartOf('Nodes', recent, { Splits: (step) => step.splits, Merges: (step) => step.merges }),
    // No other method has lists to swap in.
    ...(swaps ? [chartOf('Swaps', recent, { Swaps: (step) => step.swaps })] : []),
  ]
  return (
    <div className="step-charts">
      {charts.map((chart) => (
        <Chart key={chart.title} chart={chart} />
      ))}
    </div>
  )
}
