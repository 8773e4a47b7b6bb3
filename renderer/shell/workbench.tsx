import { Tooltip } from 'radix-ui'
import type { ReactNode } from 'react'
import { EmptyState } from '../controls/panel'
import { NoticeStack } from '../jobs/notice-stack'
import { useView } from '../state/view'
import { useProject } from '../storage/autosave'
import { AppDialogs } from './app-dialogs'
import { DropTarget } from './drop-target'
import { FaultBoundary } from './fault-boundary'
import { SaveWarning } from './project-controls'
import { TopBar } from './top-bar'
import { WORKSPACES } from './workspaces'
import './workbench.css'

export function Workbench(): ReactNode {
  const id = useView((view) => view.workspace)
  const isOpen = useProject((project) => project.id !== null)
  const { Content, Status } = WORKSPACES[id]
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="workbench">
        <div>
          <TopBar />
          <SaveWarning />
        </div>
        <FaultBoundary key={id}>
          {/* Mounted anew for each project, so that a map starts at that project's camera. */}
          {isOpen ? <Content /> : <EmptyState>Opening the project…</EmptyState>}
          <footer className="status-bar" aria-label="Status bar">
            <Status />
          </footer>
        </FaultBoundary>
      </div>
      <NoticeStack />
      <AppDialogs />
      <DropTarget />
    </Tooltip.Provider>
  )
}
