import type { LngLat, Map as MapLibre } from 'maplibre-gl'
import { useEffect } from 'react'
import { create } from 'zustand'
import { METHODS, type Method } from '../../shared/edge-trees/edge-tree'
import type { BlockHit, Frame, WorldPoint } from '../../shared/engine/protocol'
import { engine } from '../engine/engine'
import { toWorld } from '../map/frame'
import { useMap } from '../map/map-context'
import { KEPT, useComparison } from './live-comparison'

interface Pointer {
  point: WorldPoint | null
  /** In the subject's CRS. */
  position: [x: number, y: number] | null
  leaves: Partial<Record<Method, BlockHit>>
}

const AWAY: Pointer = { point: null, position: null, leaves: {} }

export const usePointer = create<Pointer>(() => AWAY)

const maps = new Set<MapLibre>()
let following = false

/** Joins the enclosing map to the others: they move as one, and share a pointer. */
export function useLink(): void {
  const map = useMap()
  useEffect(() => {
    const pointAt = ({ lng, lat }: LngLat): void => {
      usePointer.setState({ point: toWorld(lng, lat) })
      void inspect()
    }
    const leave = (): void => usePointer.setState(AWAY)
    const subscriptions = [
      map.on('move', () => lead(map)),
      map.on('mousemove', ({ lngLat }) => pointAt(lngLat)),
      map.on('mouseout', leave),
      map.on(
        'moveend',
        ({ originalEvent }) => (originalEvent as unknown) instanceof KeyboardEvent && pointAt(map.getCenter()),
      ),
    ]
    const controller = new AbortController()
    const canvas = map.getCanvas()
    const options = { signal: controller.signal }
    canvas.addEventListener('focus', () => canvas.matches(':focus-visible') && pointAt(map.getCenter()), options)
    canvas.addEventListener('blur', leave, options)
    maps.add(map)
    return () => {
      maps.delete(map)
      controller.abort()
      for (const subscription of subscriptions) subscription.unsubscribe()
      leave()
    }
  }, [map])
}

function lead(leader: MapLibre): void {
  if (following) return
  following = true
  for (const map of maps) if (map !== leader) map.jumpTo({ center: leader.getCenter(), zoom: leader.getZoom() })
  following = false
}

let asking = false

/** Keeps one question under way, however fast the pointer moves. */
async function inspect(): Promise<void> {
  if (asking) return
  asking = true
  for (let asked: WorldPoint | null = null; usePointer.getState().point !== asked;) {
    asked = usePointer.getState().point
    const frame = useComparison.getState().shown?.subject.frame
    const answer = asked && frame && (await leavesAt(frame, asked))
    if (answer && usePointer.getState().point) usePointer.setState(answer)
  }
  asking = false
}

async function leavesAt(frame: Frame, point: WorldPoint): Promise<Omit<Pointer, 'point'>> {
  const answer: Omit<Pointer, 'point'> = { position: null, leaves: {} }
  await Promise.all(
    METHODS.map(async (method) => {
      // The trees may go while the question is under way, which is no news to the pointer.
      const found = await engine.call('inspect', { id: KEPT[method], frame, point, reach: 0 }).catch(() => null)
      answer.position ??= found?.position ?? null
      if (found?.hit?.kind === 'block') answer.leaves[method] = found.hit
    }),
  )
  return answer
}

// A pointer at rest should show the leaves of the new trees.
useComparison.subscribe(({ shown }, before) => shown !== before.shown && void inspect())
