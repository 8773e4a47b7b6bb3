import { ChevronDown, ChevronUp, ListX } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../controls/button'
import { TabPanel, type Tab } from '../controls/panel'
import { Splitter } from '../controls/splitter'
import { JobList, JobProgress } from '../jobs/job-list'
import { clearFinishedJobs, useJobs } from '../jobs/jobs'
import { usePreferences } from '../state/preferences'
import { lowerPanelOf, useTabs } from '../state/tabs'
import { useView } from '../state/view'

const JOBS: Tab = {
  title: 'Jobs',
  Content: JobList,
  Actions: () => <IconButton icon={ListX} label="Clear finished jobs" onClick={clearFinishedJobs} />,
}

const LEAST_PIXELS = 120
const MOST_OPENING_PIXELS = 280
const MOST_SHARE = 0.7

const setOpen = (panelOpen: boolean): unknown => usePreferences.setState({ panelOpen })

/** A workspace's own tabs and the jobs. It takes `share` of the window's height until the user resizes it. */
export function LowerPanel({ tabs, share }: { tabs: readonly Tab[]; share: number }): ReactNode {
  const workspace = useView((view) => view.workspace)
  const { panelOpen: open, panelHeights } = usePreferences()
  const title = lowerPanelOf(workspace)
  const showsJobs = useTabs((fronts) => open && fronts[title] === JOBS.title)
  const running = useJobs(({ jobs }) => jobs.find(({ status }) => status === 'running'))
  const max = Math.round(MOST_SHARE * innerHeight)
  const height = Math.min(
    panelHeights?.[workspace] ?? Math.min(Math.round(share * innerHeight), MOST_OPENING_PIXELS),
    max,
  )
  return (
    <>
      {open && (
        <Splitter
          axis="y"
          label="Resize the lower panel"
          size={height}
          min={LEAST_PIXELS}
          max={max}
          onResize={(size) => usePreferences.setState({ panelHeights: { ...panelHeights, [workspace]: size } })}
        />
      )}
      <TabPanel
        title={title}
        className="lower-panel"
        height={open ? height : undefined}
        tabs={[...tabs, JOBS]}
        collapsed={!open}
        onTabClick={() => setOpen(true)}
        aside={
          <>
            {running && !showsJobs && <JobProgress job={running} />}
            <IconButton
              icon={open ? ChevronDown : ChevronUp}
              label={open ? 'Collapse panel' : 'Expand panel'}
              aria-expanded={open}
              onClick={() => setOpen(!open)}
            />
          </>
        }
      />
    </>
  )
}
