import { Tooltip } from 'radix-ui'
import type { ReactNode } from 'react'
import { NoticeStack } from '../jobs/notice-stack'
import { useView } from '../state/view'
import { DropTarget } from './drop-target'
import { ExportDialog } from './export-dialog'
import { FaultBoundary } from './fault-boundary'
import { LayerChoiceDialog } from './layer-choice-dialog'
import { TopBar } from './top-bar'
import { WORKSPACES } from './workspaces'
import './workbench.css'

export function Workbench(): ReactNode {
  const id = useView((view) => view.workspace)
  const { Content, Status } = WORKSPACES.find((workspace) => workspace.id === id) ?? WORKSPACES[0]
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className="workbench">
        <TopBar />
        <FaultBoundary key={id}>
          <Content />
          <footer className="status-bar" aria-label="Status bar">
            <Status />
          </footer>
        </FaultBoundary>
      </div>
      <NoticeStack />
      <LayerChoiceDialog />
      <ExportDialog />
      <DropTarget />
    </Tooltip.Provider>
  )
}
