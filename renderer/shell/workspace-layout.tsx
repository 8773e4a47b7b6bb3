import { ChevronDown, ChevronUp, ListX } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../controls/button'
import { TabPanel, type Tab } from '../controls/panel'
import { JobList, JobProgress } from '../jobs/job-list'
import { clearFinishedJobs, useJobs } from '../jobs/jobs'
import { usePreferences } from '../state/preferences'
import './workspace-layout.css'

interface WorkspaceLayoutProps {
  left: ReactNode
  right: ReactNode
  /** Tabs for the panel below, ahead of Jobs. */
  below?: readonly Tab[]
  children: ReactNode
}

const setPanelOpen = (panelOpen: boolean): unknown => usePreferences.setState({ panelOpen })

export function WorkspaceLayout({ left, right, below = [], children }: WorkspaceLayoutProps): ReactNode {
  const open = usePreferences((preferences) => preferences.panelOpen)
  return (
    <div className="workspace">
      <aside className="workspace-left" aria-label="Contents">
        {left}
      </aside>
      <main>
        {children}
        <TabPanel
          title="Lower panel"
          className={open ? 'lower-panel lower-panel-open' : 'lower-panel'}
          tabs={[...below, { title: 'Jobs', Content: JobList }]}
          collapsed={!open}
          onTabClick={() => setPanelOpen(true)}
          aside={
            <>
              {open ? (
                <IconButton icon={ListX} label="Clear finished jobs" onClick={clearFinishedJobs} />
              ) : (
                <RunningJob />
              )}
              <IconButton
                icon={open ? ChevronDown : ChevronUp}
                label={open ? 'Collapse panel' : 'Expand panel'}
                aria-expanded={open}
                onClick={() => setPanelOpen(!open)}
              />
            </>
          }
        />
      </main>
      <aside className="workspace-right" aria-label="Settings and inspector">
        {right}
      </aside>
    </div>
  )
}

function RunningJob(): ReactNode {
  const job = useJobs(({ jobs }) => jobs.find(({ status }) => status === 'running'))
  return job && <JobProgress job={job} />
}
