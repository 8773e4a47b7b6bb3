import type { ReactNode } from 'react'
import { TabPanel, type Tab } from '../controls/panel'
import { useOwnExport } from '../shell/own-export'
import { WorkspaceLayout } from '../shell/workspace-layout'
import { useTabs } from '../state/tabs'
import { describeCrs } from '../text/describe-layer'
import { countOf } from '../text/numbers'
import { ExportTab } from './export-tab'
import { usePlayback } from './playback'
import { RaceTab } from './race-tab'
import { useRun } from './saved-run'
import { SettingsTab } from './settings-tab'
import { FramePanel, PresetPanel, ViewPanel } from './side-panels'
import { Stage } from './stage'
import { StepCharts } from './step-charts'
import { Transport } from './transport'
import { usePlayer } from './use-player'
import './particles-workspace.css'

const RIGHT_TABS: readonly Tab[] = [
  { title: 'Settings', Content: SettingsTab },
  { title: 'Race', Content: RaceTab },
  { title: 'Export', Content: ExportTab },
]

const LOWER_TABS: readonly Tab[] = [{ title: 'Charts', Content: StepCharts }]

export function ParticlesWorkspace(): ReactNode {
  const run = useRun()
  usePlayer(run)
  useOwnExport(() => useTabs.setState({ Run: 'Export' }))
  return (
    <WorkspaceLayout
      left={
        <>
          <PresetPanel />
          <ViewPanel />
          <FramePanel />
        </>
      }
      below={LOWER_TABS}
      lowerShare={0.24}
      right={<TabPanel title="Run" className="run-panel" tabs={RIGHT_TABS} />}
    >
      <Stage run={run} />
      <Transport />
    </WorkspaceLayout>
  )
}

export function ParticlesStatus(): ReactNode {
  const shown = usePlayback((playback) => playback.shown)
  const frame = usePlayback((playback) => playback.frame)
  if (!shown || !frame) return null
  const { leaves, treeHash, statistics } = frame
  const cut = leaves?.cutDepth ?? null
  return (
    <>
      <span className="truncate">
        {shown.place ? describeCrs(shown.crs) : `Unit ${shown.dimensions === 3 ? 'cube' : 'square'}`}
      </span>
      {leaves && (
        <span className="figure">
          {cut === null ? countOf(leaves.counts.length, 'leaf', 'leaves') : `Cells are drawn down to depth ${cut}`}
        </span>
      )}
      <span className="spacer" />
      {treeHash && (
        <span className="figure">
          Tree at step {statistics.step}: {treeHash}
        </span>
      )}
    </>
  )
}
