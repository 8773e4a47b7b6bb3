import type { ReactNode } from 'react'
import { PARTICLE_PARAMETERS } from '../../shared/operations/particles/parameters'
import { Button } from '../controls/button'
import { Problem } from '../controls/facts'
import { EmptyState } from '../controls/panel'
import { MapScene } from './drawing/map-scene'
import { SpaceScene } from './drawing/space-scene'
import { usePlayback, type Playback } from './playback'
import type { Run } from './run'
import { changeRun } from './saved-run'

export function Stage({ run }: { run: Run | null }): ReactNode {
  const shown = usePlayback((playback) => playback.shown)
  const problem = usePlayback((playback) => playback.problem)
  return (
    <section className="particle-stage drawing-surface" aria-label="Stage">
      {!run ? (
        <EmptyState>
          This project's run is damaged or from a newer release. It is kept until you choose a preset.
        </EmptyState>
      ) : problem ? (
        <Trouble run={run} problem={problem} />
      ) : shown?.place ? (
        <MapScene place={shown.place} obstacles={shown.obstacles} />
      ) : (
        shown && <SpaceScene key={shown.dimensions} dimensions={shown.dimensions} />
      )}
      {run && <Notes />}
    </section>
  )
}

function Trouble({ run, problem }: { run: Run; problem: NonNullable<Playback['problem']> }): ReactNode {
  const { message, question } = problem
  if (!question) {
    return (
      <EmptyState>
        <Problem>{message}</Problem>
        <Button onClick={() => usePlayback.setState(({ attempt }) => ({ attempt: attempt + 1 }))}>Try again</Button>
      </EmptyState>
    )
  }
  const choices = PARTICLE_PARAMETERS.dateOrder.choices.filter(({ value }) => question.orders.includes(value))
  return (
    <EmptyState>
      <p role="alert">
        The dates in {run.inputs.tracks?.name}, such as <strong>{question.example}</strong>, can be read in more than
        one way. Which comes first?
      </p>
      <div className="particle-actions">
        {choices.map(({ value, label }) => (
          <Button key={value} onClick={() => changeRun(run, { settings: { dateOrder: value } }, 'Set the date order')}>
            {label}
          </Button>
        ))}
      </div>
    </EmptyState>
  )
}

function Notes(): ReactNode {
  const time = usePlayback(({ frame }) => frame?.time ?? null)
  const progress = usePlayback((playback) => playback.progress)
  const iso = time === null ? null : new Date(time).toISOString()
  return (
    <div className="stage-notes figure">
      {iso && <time dateTime={iso}>{iso.replace('T', ' ').replace(/\.\d+Z$/, ' UTC')}</time>}
      {progress !== null && <p>{progress > 0 ? `Simulating… ${Math.round(100 * progress)}%` : 'Starting…'}</p>}
    </div>
  )
}
