import { Flag } from 'lucide-react'
import type { ReactNode } from 'react'
import { create } from 'zustand'
import type { ChartSpec } from '../../shared/charts/chart'
import { PARTICLE_PARAMETERS } from '../../shared/operations/particles/parameters'
import type { Lap, ParticleReport } from '../../shared/operations/particles/run-particles'
import { Button } from '../controls/button'
import { Chart } from '../controls/chart'
import { CommandLine } from '../controls/command-line'
import { Problem } from '../controls/facts'
import { EmptyState } from '../controls/panel'
import { engine } from '../engine/engine'
import { runJob } from '../jobs/jobs'
import { commandLinesFor } from '../project/command-lines'
import type { OperationOrigin } from '../project/layer'
import { showBelow } from '../state/tabs'
import { usePlayback } from './playback'
import { originOf, type Run } from './run'
import { useRun } from './saved-run'

const RACE_STEPS = 100

/** Kept outside the tab, so that a look at the settings loses no result. */
const useRace = create<{ running: boolean; result?: { run: Run; report: ParticleReport } }>(() => ({ running: false }))

async function race(run: Run, origin: OperationOrigin): Promise<void> {
  // Playing would take turns with the race in the engine, and disturb its times.
  usePlayback.setState({ playing: false })
  useRace.setState({ running: true })
  showBelow('Jobs')
  await runJob('Race the four methods', async (options) => {
    const id = crypto.randomUUID()
    const reply = await engine.run({ id, name: 'race', origin }, options)
    engine.release(id)
    const report = reply.report as ParticleReport
    useRace.setState({ result: { run, report } })
    return { outcome: verdictOf(report), warnings: reply.warnings, command: commandLinesFor(origin) }
  })
  useRace.setState({ running: false })
}

function verdictOf({ disagreement, steps }: ParticleReport): string {
  return disagreement === null
    ? `All four trees agree at each of the ${steps} steps.`
    : `The trees differ at step ${disagreement}. This is a bug; please report it with the command line.`
}

const labelOf = ({ method }: Lap): string =>
  PARTICLE_PARAMETERS.method.choices.find(({ value }) => value === method)?.label ?? method

function chartOf(laps: readonly Lap[]): ChartSpec {
  return {
    title: 'Update time of each method',
    x: { label: '', categories: laps.map(labelOf) },
    y: { label: 'Update, ms', min: 0 },
    series: [{ kind: 'bar', name: 'Update', x: laps.map((_, i) => i), y: laps.map((lap) => lap.updateMsPerStep) }],
  }
}

export function RaceTab(): ReactNode {
  const run = useRun()
  const last = usePlayback(({ shown }) => shown?.steps)
  const { running, result } = useRace()
  if (!run || last === undefined) return <EmptyState>There is no run to race yet. Choose a preset to begin.</EmptyState>
  const steps = Math.min(last, RACE_STEPS)
  const origin = originOf(run, { steps, race: true, method: undefined })
  const report = result?.run === run ? result.report : undefined
  return (
    <div className="scrolls stack padded">
      <p className="muted">
        Each method updates the tree through the first {steps} steps of this run. Equal hashes mean the same leaves with
        the same particles.
      </p>
      <Button look="primary" icon={Flag} aria-disabled={running} onClick={() => running || void race(run, origin)}>
        {running ? 'Racing…' : 'Race the four methods'}
      </Button>
      {report?.race && (
        <>
          <Chart chart={chartOf(report.race)} height={160} />
          <table className="race-table figure" aria-label="Race results">
            <thead>
              <tr>
                <th>Method</th>
                <th title="Update time in a step">ms</th>
                <th title="Levels crossed by a particle in a step">Levels</th>
                <th>Last hash</th>
              </tr>
            </thead>
            <tbody>
              {report.race.map((lap) => (
                <tr key={lap.method}>
                  <th scope="row">{labelOf(lap)}</th>
                  <td>{lap.updateMsPerStep.toFixed(2)}</td>
                  <td>{lap.levelsPerParticle.toFixed(2)}</td>
                  <td>
                    <code>{lap.treeHash}</code>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          {report.disagreement === null ? (
            <p className="race-verdict">{verdictOf(report)}</p>
          ) : (
            <Problem>{verdictOf(report)}</Problem>
          )}
        </>
      )}
      <CommandLine command={commandLinesFor(origin)} />
    </div>
  )
}
