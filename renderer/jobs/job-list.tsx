import { Ban, CircleAlert, CircleCheck, LoaderCircle, type LucideIcon } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import { Button } from '../controls/button'
import { CommandLine } from '../controls/command-line'
import { Warnings } from '../controls/facts'
import { EmptyState } from '../controls/panel'
import { useDialogs } from '../state/dialogs'
import { withLabels } from '../text/messages'
import { formatDuration } from '../text/numbers'
import { useJobs, type JobRecord } from './jobs'
import './job-list.css'

const ICONS: Record<JobRecord['status'], LucideIcon> = {
  running: LoaderCircle,
  done: CircleCheck,
  failed: CircleAlert,
  cancelled: Ban,
}

export function JobList(): ReactNode {
  const jobs = useJobs((state) => state.jobs)
  if (jobs.length === 0) return <EmptyState>Open, rasterize or export a layer, and its progress shows here.</EmptyState>
  return (
    // The key scrolls back to the top, where each new job appears.
    <ul key={jobs[0].id} className="scrolls" aria-label="Jobs">
      {jobs.map((job) => (
        <JobRow key={job.id} job={job} />
      ))}
    </ul>
  )
}

const JobRow = memo(function JobRow({ job }: { job: JobRecord }): ReactNode {
  const Icon = ICONS[job.status]
  return (
    <li className="job" data-status={job.status}>
      <Icon role="img" aria-label={job.status} />
      <div className="job-head">
        <span className="job-title truncate" title={job.title}>
          {job.title}
        </span>
        {job.ms === null ? (
          <JobProgress job={job} />
        ) : (
          <>
            <span className="job-outcome">{job.status === 'failed' ? withLabels(job.outcome) : job.outcome}</span>
            {job.offer && <Button onClick={job.offer.run}>{job.offer.label}</Button>}
            {job.status === 'done' && job.report && (
              <Button onClick={() => useDialogs.setState({ report: job.report })}>Report</Button>
            )}
            <span className="muted figure">{formatDuration(job.ms)}</span>
          </>
        )}
      </div>
      <Warnings warnings={job.warnings} />
      {job.command && <CommandLine command={job.command} />}
    </li>
  )
})

export function JobProgress({ job }: { job: JobRecord }): ReactNode {
  return (
    <span className="job-progress">
      <span className="muted truncate">{job.progress?.stage ?? 'Starting'}</span>
      <progress aria-label={job.title} value={job.progress?.fraction ?? 0} />
      <Button onClick={job.cancel}>Cancel</Button>
    </span>
  )
}
