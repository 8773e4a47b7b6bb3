import { useEffect } from 'react'
import { create } from 'zustand'
import { METHODS, type Method } from '../../shared/edge-trees/edge-tree'
import type { ReplyOf } from '../../shared/engine/protocol'
import { CancelledError } from '../../shared/jobs/errors'
import type { Progress } from '../../shared/jobs/job'
import { engine, useEngine } from '../engine/engine'
import { messageOf } from '../jobs/notices'
import { POLYGON_ID, type Subject } from './subject'

/** The engine's ids for what is on show. They never change, so a map keeps its tiles until new ones arrive. */
export const KEPT = {
  binary: 'compare-binary',
  abjn: 'compare-abjn',
  'lee-woo': 'compare-lee-woo',
  report: 'compare-report',
}

export interface Shown extends ReplyOf<'compare'> {
  subject: Subject
  /** Goes up whenever that tree is replaced. */
  revisions: Record<Method, number>
}

interface LiveComparison {
  /** The last comparison that finished. It stays while the next is built. */
  shown: Shown | null
  problem: string | null
  building: boolean
  /** From 0 to 1. Followed only while nothing is on show. */
  fraction: number
}

const IDLE: LiveComparison = { shown: null, problem: null, building: false, fraction: 0 }

export const useComparison = create<LiveComparison>(() => IDLE)

/** Stale work that ends within this time is let finish, or a steady drag would cancel every answer. */
const GRACE_MS = 150

let wanted: Subject | null = null
let running: { controller: AbortController; started: number } | null = null
let nextRevision = 0

/** Keeps the engine's trees in step with the subject, and lets them go when the caller does. */
export function useLiveComparison(subject: Subject): void {
  useEffect(() => ask(subject), [subject])
  useEffect(() => {
    // Layers are marked absent when the engine restarts, and the trees went with it.
    const unsubscribe = useEngine.subscribe(() => {
      if (!running && !useComparison.getState().problem) compareAgain()
    })
    return () => {
      unsubscribe()
      ask(null)
    }
  }, [])
}

export function compareAgain(): void {
  ask(wanted)
}

function ask(subject: Subject | null): void {
  wanted = subject
  if (!subject) useComparison.setState(IDLE)
  if (!running) return void catchUp()
  const { controller, started } = running
  setTimeout(() => controller.abort(), started + GRACE_MS - performance.now())
}

async function catchUp(): Promise<void> {
  for (let subject = wanted; subject; subject = wanted) {
    const controller = new AbortController()
    running = { controller, started: performance.now() }
    useComparison.setState({ building: true })
    try {
      const reply = await compare(subject, controller.signal)
      if (wanted) show(subject, reply)
    } catch (error) {
      if (error instanceof CancelledError) continue
      if (wanted === subject) useComparison.setState({ problem: messageOf(error) })
    }
    if (wanted === subject) break
  }
  running = null
  useComparison.setState({ building: false })
  // An engine that has stopped holds nothing to close.
  if (!wanted) for (const id of [...Object.values(KEPT), POLYGON_ID]) engine.call('close', { id }).catch(() => {})
}

async function compare({ input, settings, accuracy }: Subject, signal: AbortSignal): Promise<ReplyOf<'compare'>> {
  const { id, origin } = input
  if (id === POLYGON_ID && origin.type === 'operation') await engine.run({ ...input, origin })
  else await engine.restore(input)
  const onProgress = ({ fraction }: Progress): unknown =>
    useComparison.getState().shown ?? useComparison.setState({ fraction })
  return engine.call('compare', { id, settings: { ...settings, accuracy }, keepAs: KEPT }, { signal, onProgress })
}

function show(subject: Subject, reply: ReplyOf<'compare'>): void {
  const before = useComparison.getState().shown?.revisions
  const revisions = {} as Shown['revisions']
  for (const method of METHODS) {
    revisions[method] = before && !reply.changed.includes(method) ? before[method] : nextRevision++
  }
  useComparison.setState({ shown: { ...reply, subject, revisions }, problem: null })
}
