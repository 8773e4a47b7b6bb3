import { useEffect, useMemo, useRef } from 'react'
import type { SceneFacts, SceneRequest } from '../../shared/engine/projection/messages'
import type { RequestOf } from '../../shared/engine/protocol'
import { useAnswer, type Answer } from '../controls/use-answer'
import { engine } from '../engine/engine'
import { messageOf } from '../jobs/notices'
import { findLayer } from '../project/document'
import { useViewing } from './viewing'

/** The same object for as long as the contents are the same. */
export function useStable<Value>(value: Value): Value {
  const text = JSON.stringify(value)
  return useMemo(() => JSON.parse(text) as Value, [text])
}

/** A new engine has no layers until they are restored. */
export async function withLayer<Request extends SceneRequest>(request: Request): Promise<Request> {
  const layer = findLayer(request.layer ?? null)
  if (layer) await engine.restore(layer)
  return request
}

export function useSceneFacts(request: SceneRequest): Answer<SceneFacts> {
  return useAnswer(
    useMemo(() => async (signal) => engine.call('sceneFacts', await withLayer(request), { signal }), [request]),
  )
}

type FrameRequest = RequestOf<'viewScene'>

/**
 * Keeps the frame up with the latest request. Stale work is cancelled, except a draft that another draft follows: that
 * one finishes and only the newest goes next, or a fast drag would never get a picture.
 */
class FrameQueue {
  private running: { request: FrameRequest; controller: AbortController } | null = null
  private waiting: FrameRequest | null = null

  ask(request: FrameRequest | null): void {
    useViewing.setState({ settled: false })
    if (request?.draft && this.running?.request.draft) {
      this.waiting = request
      return
    }
    this.running?.controller.abort()
    this.running = this.waiting = null
    if (request) void this.run(request)
  }

  private async run(request: FrameRequest): Promise<void> {
    const controller = new AbortController()
    const { signal } = controller
    this.running = { request, controller }
    const outcome = await withLayer(request)
      .then(() => engine.call('viewScene', request, { signal }))
      .then(
        (frame) => ({ frame, problem: null }),
        (error: unknown) => ({ frame: null, problem: messageOf(error) }),
      )
    if (signal.aborted) return
    const next = this.waiting
    this.running = this.waiting = null
    useViewing.setState({ ...outcome, settled: !request.draft })
    if (next) void this.run(next)
  }
}

export function useFrames(request: FrameRequest | null): void {
  const queue = useRef(new FrameQueue())
  useEffect(() => queue.current.ask(request), [request])
  useEffect(() => {
    const { current } = queue
    return () => {
      current.ask(null)
      useViewing.setState({ frame: null, problem: null, moving: null })
    }
  }, [])
}
