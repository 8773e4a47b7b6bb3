import { useEffect, useState } from 'react'
import { messageOf } from '../jobs/notices'

export type Ask<Value> = (signal: AbortSignal) => Promise<Value>

export interface Answer<Value> {
  value?: Value
  problem?: string
  /** While true, the value or problem is that of the question before, so that the view does not flicker. */
  waiting: boolean
}

/** Asks again whenever `ask` changes, so memoize it. A delay skips the questions of half-typed text. */
export function useAnswer<Value>(ask: Ask<Value> | null, delayMs = 0): Answer<Value> {
  const [latest, setLatest] = useState<{ ask: Ask<Value>; value?: Value; problem?: string } | null>(null)
  useEffect(() => {
    if (!ask) return undefined
    const controller = new AbortController()
    const { signal } = controller
    const timer = setTimeout(() => {
      ask(signal).then(
        (value) => signal.aborted || setLatest({ ask, value }),
        (error: unknown) => signal.aborted || setLatest({ ask, problem: messageOf(error) }),
      )
    }, delayMs)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [ask, delayMs])
  return ask ? { value: latest?.value, problem: latest?.problem, waiting: latest?.ask !== ask } : { waiting: false }
}
