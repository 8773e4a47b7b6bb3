import { create } from 'zustand'
import type { CallOptions } from '../../shared/engine/client'
import { CancelledError } from '../../shared/jobs/errors'
import type { Progress } from '../../shared/jobs/job'
import type { ShownReport } from '../state/dialogs'
import { dismissNoticesTitled, messageOf, reportError } from './notices'

export interface JobResult {
  /** What came of it, in a line or a few. */
  outcome: string
  warnings: readonly string[]
  /** The command line that does the same. */
  command?: string
  /** What the user may want to do next. */
  offer?: { label: string; run: () => void }
}

export interface JobRecord extends JobResult {
  id: number
  title: string
  status: 'running' | 'done' | 'failed' | 'cancelled'
  progress: Progress | null
  /** Null while it runs. */
  ms: number | null
  cancel: () => void
  /** That of the last operation that it ran. */
  report?: ShownReport
}

/** Newest first. */
export const useJobs = create<{ jobs: readonly JobRecord[] }>(() => ({ jobs: [] }))

/** Older ones are forgotten, or their rows and reports would pile up for as long as the window is open. */
const MOST_JOBS = 50

let nextId = 0

/**
 * Shows `work` in the job list, with progress and a way to cancel.
 * A failure is never thrown: it is reported, unless `takesOver` deals with its message.
 */
export async function runJob(
  title: string,
  work: (options: CallOptions) => Promise<JobResult>,
  takesOver?: (problem: string) => boolean,
): Promise<void> {
  const id = nextId++
  const failure = `${title} failed`
  // An earlier try's failure would be taken for this one's. The list of jobs keeps it.
  dismissNoticesTitled(failure)
  const controller = new AbortController()
  const started = performance.now()
  const update = (change: Partial<JobRecord>): void =>
    useJobs.setState(({ jobs }) => ({ jobs: jobs.map((job) => (job.id === id ? { ...job, ...change } : job)) }))
  const cancel = (): void => controller.abort()
  const job: JobRecord = { id, title, status: 'running', progress: null, ms: null, outcome: '', warnings: [], cancel }
  useJobs.setState(({ jobs }) => ({
    jobs: [job, ...jobs].filter(({ status }, place) => place < MOST_JOBS || status === 'running'),
  }))
  try {
    const result = await work({
      signal: controller.signal,
      onProgress: (progress) => update({ progress }),
      onReport: (request, report) => update({ report: { title, request, report } }),
    })
    update({ ...result, status: 'done', ms: performance.now() - started })
  } catch (error) {
    const ms = performance.now() - started
    if (error instanceof CancelledError) return update({ status: 'cancelled', outcome: 'Cancelled', ms })
    update({ status: 'failed', outcome: messageOf(error), ms })
    if (!takesOver?.(messageOf(error))) reportError(failure, error)
  }
}

export function clearFinishedJobs(): void {
  useJobs.setState(({ jobs }) => ({ jobs: jobs.filter(({ status }) => status === 'running') }))
}
