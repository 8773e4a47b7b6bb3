import { useEffect, useRef } from 'react'
import { engine } from '../engine/engine'
import { findLayer } from '../project/document'
import type { Recipe } from '../project/layer'
import { goTo, shiftRate, stepBy, togglePlaying, usePlayback } from './playback'
import { pullFrames } from './pull-frames'
import { originOf, type Run } from './run'

/** Plays a run for as long as the caller is mounted, then stops and lets the engine's memory go. */
export function usePlayer(run: Run | null): void {
  const attempt = usePlayback((playback) => playback.attempt)
  const inputs = useRef<Recipe[]>([])
  useEffect(() => {
    if (!run) return undefined
    const origin = originOf(run)
    const controller = new AbortController()
    const needed = Object.values(origin.inputs).flatMap(withInputs)
    release(inputs.current.filter(({ id }) => !needed.some((input) => input.id === id)))
    inputs.current = needed
    usePlayback.setState({ problem: null })
    void pullFrames(origin, controller.signal)
    return () => controller.abort()
    // oxlint-disable-next-line react/exhaustive-effect-dependencies -- a new attempt starts the same run again
  }, [run, attempt])

  useEffect(() => {
    const held = inputs
    addEventListener('keydown', onKey)
    return () => {
      removeEventListener('keydown', onKey)
      usePlayback.setState({ playing: false, shown: null, frame: null, recent: [], progress: null })
      release(held.current)
      // An engine that has died holds no run.
      engine.call('particleStop', {}).catch(() => {})
    }
  }, [])
}

function withInputs(recipe: Recipe): Recipe[] {
  const { origin } = recipe
  return [recipe, ...(origin.type === 'operation' ? Object.values(origin.inputs).flatMap(withInputs) : [])]
}

function release(recipes: readonly Recipe[]): void {
  for (const { id } of recipes) if (!findLayer(id)) engine.release(id)
}

const KEYS: Readonly<Record<string, (() => void) | undefined>> = {
  ' ': togglePlaying,
  k: togglePlaying,
  ',': () => stepBy(-1),
  '.': () => stepBy(1),
  '<': () => stepBy(-10),
  '>': () => stepBy(10),
  '[': () => shiftRate(-1),
  ']': () => shiftRate(1),
  Home: () => goTo(0),
  End: () => goTo(Infinity),
}

function onKey(event: KeyboardEvent): void {
  const action = KEYS[event.key]
  // AltGr, which some layouts need for brackets, is reported as Ctrl and Alt together.
  if (!action || event.defaultPrevented || event.metaKey || (event.ctrlKey && !event.altKey)) return
  const target = event.target as Element
  if (target.closest(':read-write, select, [role=dialog], [role=menu]')) return
  if (event.key === ' ' && target.closest('button, summary, [type=checkbox]')) return
  event.preventDefault()
  action()
}
