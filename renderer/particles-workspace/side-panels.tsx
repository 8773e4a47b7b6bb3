import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../controls/button'
import { Facts, Warnings, type Fact } from '../controls/facts'
import { Select, type Option } from '../controls/inputs'
import { Fold, Panel } from '../controls/panel'
import { FlagSetting, Setting } from '../controls/setting'
import { countOf, formatCount } from '../text/numbers'
import { useTheme } from '../theme/use-theme'
import { INKS } from './drawing/inks'
import { usePlayback, type CellShading } from './playback'
import { PRESETS } from './presets'
import { choosePreset, openTracks, useRun } from './saved-run'

export function PresetPanel(): ReactNode {
  const chosen = useRun()?.preset
  return (
    <Panel title="Presets" className="preset-panel">
      <div className="presets">
        {PRESETS.map((preset) => (
          <Button
            key={preset.id}
            look="quiet"
            icon={preset.icon}
            title={preset.about}
            aria-pressed={preset.id === chosen}
            onClick={() => void choosePreset(preset)}
          >
            {preset.title}
          </Button>
        ))}
      </div>
      <div className="stack panel-body">
        <p className="muted preset-about">
          {PRESETS.find(({ id }) => id === chosen)?.about ?? 'This run is your own. It is saved with the project.'}
        </p>
        <Button icon={FolderOpen} onClick={() => void openTracks()}>
          Open tracks, CSV or GPX…
        </Button>
      </div>
    </Panel>
  )
}

const SHADINGS: readonly Option<CellShading>[] = [
  { value: 'density', label: 'By density' },
  { value: 'changes', label: 'Changed in this step' },
  { value: 'outlines', label: 'Outlines' },
  { value: 'none', label: 'Hidden' },
]

export function ViewPanel(): ReactNode {
  const cells = usePlayback((playback) => playback.cells)
  const trails = usePlayback((playback) => playback.trails)
  const inks = INKS[useTheme()]
  return (
    <Panel title="View" className="preset-panel">
      <div className="stack panel-body">
        <Setting label="Cells" help="How the tree's leaves are drawn behind the particles.">
          {(control) => (
            <Select
              {...control}
              value={cells}
              options={SHADINGS}
              onChange={(next) => usePlayback.setState({ cells: next })}
            />
          )}
        </Setting>
        {cells === 'density' && (
          <p className="cell-key muted">
            Sparse
            <span
              className="spacer"
              style={{ background: `linear-gradient(90deg, ${inks.sparse}10, ${inks.dense}90)` }}
            />
            Dense
          </p>
        )}
        {cells === 'changes' && (
          <p className="cell-key muted">
            <span style={{ background: `${inks.changed}90` }} />A particle came or went, or it was split
          </p>
        )}
        <FlagSetting
          label="Trails"
          help="Draws a short tail behind each particle, to show where it is heading."
          value={trails}
          onChange={(next) => usePlayback.setState({ trails: next })}
        />
      </div>
    </Panel>
  )
}

const MOST_ROWS_LISTED = 500

/** A browser's clock ticks in tenths of a millisecond. */
const formatMs = (ms: number): string => (ms < 0.05 ? 'under 0.1 ms' : `${ms.toFixed(1)} ms`)

export function FramePanel(): ReactNode {
  const shown = usePlayback((playback) => playback.shown)
  const statistics = usePlayback(({ recent, frame }) => recent.at(-1) ?? frame?.statistics)
  const badRows = shown?.badRows ?? []
  const facts: Fact[] = statistics
    ? [
        ['Present', `${formatCount(statistics.present)} of ${formatCount(shown?.count ?? 0)}`],
        ['Leaf depth', `${statistics.meanLeafDepth.toFixed(2)} on average`],
        ['Moving', formatMs(statistics.moveMs)],
        ['Updating', formatMs(statistics.updateMs)],
        ['Levels', `${formatCount(statistics.levelsCrossed)} crossed`],
        ['Nodes', `${formatCount(statistics.splits)} split, ${formatCount(statistics.merges)} merged`],
        ['Swaps', formatCount(statistics.swaps)],
      ]
    : []
  return (
    <Panel title="This step">
      <div className="scrolls stack panel-body">
        <Warnings warnings={shown?.warnings ?? []} />
        {badRows.length > 0 && (
          <Fold title={`${countOf(badRows.length, 'row')} left out`}>
            <ul className="muted" aria-label="Rows left out">
              {badRows.slice(0, MOST_ROWS_LISTED).map(({ line, fault }, index) => (
                <li key={index}>
                  Line {line}: {fault}
                </li>
              ))}
              {badRows.length > MOST_ROWS_LISTED && <li>The command line lists the rest with --json.</li>}
            </ul>
          </Fold>
        )}
        {statistics ? <Facts facts={facts} /> : <p className="muted">Figures show once a run plays.</p>}
      </div>
    </Panel>
  )
}
