import { create } from 'zustand'
import type { Frame, Inspection, WorldPoint } from '../../shared/engine/protocol'
import { engine } from '../engine/engine'
import type { Layer } from '../project/layer'

export const REACH_PIXELS = 5

export interface Question {
  frame: Frame
  point: WorldPoint
  /** How near a line or point counts as hit, in world units. */
  reach: number
  /** In the order to ask them. */
  layers: readonly Layer[]
}

export interface Reading {
  point: WorldPoint
  /** The point in the CRS of the first layer asked. */
  place: { layer: Layer; position: Inspection['position'] } | null
  found: { layer: Layer; hit: NonNullable<Inspection['hit']> } | null
}

interface Probe {
  hovered: Reading | null
  /** Stays in the inspector while the pointer moves on. */
  pinned: Reading | null
}

export const useProbe = create<Probe>(() => ({ hovered: null, pinned: null }))

/** The first layer with something at the point answers; failing that, the first empty block. */
async function read({ frame, point, reach, layers }: Question): Promise<Reading> {
  const reading: Reading = { point, place: null, found: null }
  for (const layer of layers) {
    // A layer may go, or the engine stop, while the question is under way. Neither is news to the pointer.
    const inspection = await engine
      .call('inspect', { id: layer.id, frame, point, reach, subset: { where: layer.filter } })
      .catch(() => null)
    reading.place ??= { layer, position: inspection?.position ?? null }
    const hit = inspection?.hit
    if (!hit) continue
    if (hit.kind === 'feature' || hit.class !== 0 || hit.edges?.length) return { ...reading, found: { layer, hit } }
    reading.found ??= { layer, hit }
  }
  return reading
}

let wanted: Question | null = null
let asking = false

/** Keeps one question under way, however fast the pointer moves. Null when the pointer leaves. */
export async function hover(question: Question | null): Promise<void> {
  wanted = question
  if (!question) useProbe.setState({ hovered: null })
  if (asking) return
  asking = true
  for (let asked: Question | null = null; wanted && wanted !== asked;) {
    asked = wanted
    const hovered = await read(asked)
    if (wanted) useProbe.setState({ hovered })
  }
  asking = false
}

let pinning: Question | null = null

/** Pinning a place with nothing there lets go. */
export async function pin(question: Question): Promise<void> {
  pinning = question
  const reading = await read(question)
  if (pinning === question) useProbe.setState({ pinned: reading.found ? reading : null })
}

export function unpin(): void {
  pinning = null
  useProbe.setState({ pinned: null })
}
