import type { PlayedFrame, RunRequest } from '../../shared/engine/particles/messages'
import type { RequestOf } from '../../shared/engine/protocol'
import { dateOrderQuestionIn } from '../../shared/formats/tracks/date-order'
import { CancelledError } from '../../shared/jobs/errors'
import type { StepStatistics } from '../../shared/particles/simulation'
import { engine } from '../engine/engine'
import { messageOf } from '../jobs/notices'
import type { OperationOrigin } from '../project/layer'
import { usePlayback, type ShownRun } from './playback'

/** More boxes than these would be finer than the pixels, or in 3D a thicket. */
const MOST_BOXES = { 2: 30_000, 3: 6000 }
export const CHARTED_STEPS = 200
const CHART_INTERVAL_MS = 250
/** After this long a frame shows its progress, and gives way if the user has moved on. */
const PATIENCE_MS = 250
/** A slow engine plays slowly: a frame never makes up for more time than this. */
const LONGEST_STRIDE_SECONDS = 1 / 15

/** Keeps the playback's frame at its step until `signal` aborts. One request is open at a time. */
export async function pullFrames(origin: OperationOrigin, signal: AbortSignal): Promise<void> {
  const inputs = Object.fromEntries(Object.entries(origin.inputs).map(([key, { id }]) => [key, id]))
  const request = { inputs, settings: origin.settings }
  const slow = setTimeout(() => signal.aborted || usePlayback.setState({ progress: 0 }), PATIENCE_MS)
  try {
    for (const input of Object.values(origin.inputs)) await engine.restore(input)
    const description = await engine.call('particleRun', request, { signal })
    clearTimeout(slow)
    await follow(request, { ...description, obstacles: origin.inputs.obstacles }, signal)
  } catch (error) {
    clearTimeout(slow)
    if (signal.aborted) return
    const problem = { message: messageOf(error), question: dateOrderQuestionIn(error) }
    usePlayback.setState({ problem, shown: null, frame: null, recent: [], progress: null })
  }
}

async function follow(request: RunRequest, shown: ShownRun, signal: AbortSignal): Promise<void> {
  const history = new Map<number, StepStatistics>()
  let drawn = ''
  let owed = 0
  let charted = -Infinity
  for (let before = performance.now(); !signal.aborted;) {
    const { playing, rate, cells, step: current } = usePlayback.getState()
    const now = performance.now()
    owed = playing && drawn ? owed + rate * Math.min((now - before) / 1000, LONGEST_STRIDE_SECONDS) : 0
    before = now
    const step = Math.min(current + Math.floor(owed), shown.steps)
    owed %= 1
    const goesOn = playing && step < shown.steps
    if (step !== current || goesOn !== playing) usePlayback.setState({ step, playing: goesOn })

    const wanted = { step, maxLeaves: cells === 'none' ? 0 : MOST_BOXES[shown.dimensions], hash: !goesOn }
    if (JSON.stringify(wanted) === drawn) {
      await (goesOn ? nextPaint() : nextChange(signal))
      continue
    }
    // A hidden window paints nothing, and so pulls nothing.
    const [frame] = await Promise.all([pull({ ...request, ...wanted }, signal), goesOn && nextPaint()])
    if (signal.aborted) return
    if (!frame) {
      usePlayback.setState({ progress: null })
      continue
    }
    drawn = JSON.stringify(wanted)
    for (const statistics of [...frame.taken, frame.statistics]) history.set(statistics.step, statistics)
    const chartsDue = !goesOn || now - charted > CHART_INTERVAL_MS
    if (chartsDue) charted = now
    const charts = chartsDue && { recent: keepRecent(history, step) }
    usePlayback.setState({ shown, frame, progress: null, problem: null, ...charts })
  }
}

/** Null if it was given up for another step. */
async function pull(request: RequestOf<'particleFrame'>, signal: AbortSignal): Promise<PlayedFrame | null> {
  const started = performance.now()
  const call = new AbortController()
  const cancel = (): void => call.abort()
  signal.addEventListener('abort', cancel)
  try {
    return await engine.call('particleFrame', request, {
      signal: call.signal,
      onProgress({ fraction }) {
        if (signal.aborted || performance.now() - started < PATIENCE_MS) return
        if (usePlayback.getState().step === request.step) usePlayback.setState({ progress: fraction })
        else cancel()
      },
    })
  } catch (error) {
    if (error instanceof CancelledError) return null
    throw error
  } finally {
    signal.removeEventListener('abort', cancel)
  }
}

/** Forgets the steps outside the charts' window, and returns the rest in order. Step 0 did no work. */
function keepRecent(history: Map<number, StepStatistics>, step: number): StepStatistics[] {
  for (const other of history.keys()) {
    if (other === 0 || other > step || other < step - CHARTED_STEPS) history.delete(other)
  }
  return [...history.values()].sort((a, b) => a.step - b.step)
}

function nextPaint(): Promise<unknown> {
  return new Promise(requestAnimationFrame)
}

function nextChange(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      unsubscribe()
      signal.removeEventListener('abort', wake)
      resolve()
    }
    const unsubscribe = usePlayback.subscribe(wake)
    signal.addEventListener('abort', wake)
  })
}
