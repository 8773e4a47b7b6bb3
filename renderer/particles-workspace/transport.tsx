import { Pause, Play, SkipBack, StepBack, StepForward } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../controls/button'
import { Select, Slider } from '../controls/inputs'
import { formatCount } from '../text/numbers'
import { goTo, RATES, stepBy, togglePlaying, usePlayback } from './playback'

const RATE_OPTIONS = RATES.map((rate) => ({ value: String(rate), label: `${rate} steps/s` }))

export function Transport(): ReactNode {
  const playing = usePlayback((playback) => playback.playing)
  const rate = usePlayback((playback) => playback.rate)
  return (
    <div className="transport" role="group" aria-label="Playback">
      <IconButton icon={SkipBack} label="Go to the start (Home)" onClick={() => goTo(0)} />
      <IconButton icon={StepBack} label="Step back (,)" onClick={() => stepBy(-1)} />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause (Space)' : 'Play (Space)'}
        onClick={togglePlaying}
      />
      <IconButton icon={StepForward} label="Step forward (.)" onClick={() => stepBy(1)} />
      <Scrubber />
      <Select
        aria-label="Playback speed"
        title="Playback speed ([ and ])"
        value={String(rate)}
        options={RATE_OPTIONS}
        onChange={(value) => usePlayback.setState({ rate: Number(value) })}
      />
    </div>
  )
}

function Scrubber(): ReactNode {
  const step = usePlayback((playback) => playback.step)
  const last = usePlayback(({ shown }) => shown?.steps ?? 0)
  return (
    <>
      <Slider aria-label="Step" min={0} max={last} value={step} onChange={goTo} />
      <span className="transport-step figure muted" style={{ minWidth: `${2 * formatCount(last).length + 2}ch` }}>
        {formatCount(Math.min(step, last))} / {formatCount(last)}
      </span>
    </>
  )
}
