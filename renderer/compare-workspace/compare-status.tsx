import { useState, type ReactNode } from 'react'
import { describeGrid } from '../../shared/operations/compare/figures'
import { JobProgress } from '../jobs/job-list'
import { useJobs } from '../jobs/jobs'
import { formatCoordinate } from '../text/numbers'
import { usePointer } from './linked-maps'
import { useComparison } from './live-comparison'

export function CompareStatus(): ReactNode {
  const { shown, building } = useComparison()
  const position = usePointer((pointer) => pointer.position)
  // This workspace has no list of jobs, so the newest shows here, unless it ended before the user came.
  const [earlier] = useState(() => useJobs.getState().jobs.at(0))
  const job = useJobs(({ jobs }) => jobs.at(0))
  const crs = shown?.subject.from?.layer.summary.crs ?? null
  return (
    <>
      {shown && <span className="truncate">{describeGrid(shown.report)}</span>}
      {position && (
        <span className="figure">
          x {formatCoordinate(position[0], crs)}, y {formatCoordinate(position[1], crs)}
        </span>
      )}
      <span className="spacer" />
      {building && <span>Building…</span>}
      {job?.status === 'running' && <JobProgress job={job} />}
      {job?.status === 'done' && job !== earlier && (
        <span className="truncate" role="status">
          {job.title}: {job.outcome}
        </span>
      )}
    </>
  )
}
