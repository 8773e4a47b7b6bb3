import type { ReactNode } from 'react'
import type { Tab } from '../controls/panel'
import { LowerPanel } from './lower-panel'
import './workspace-layout.css'

interface WorkspaceLayoutProps {
  left: ReactNode
  right: ReactNode
  /** Tabs for the panel below, ahead of Jobs. */
  below: readonly Tab[]
  /** That panel's share of the window's height, at first. */
  lowerShare: number
  children: ReactNode
}

export function WorkspaceLayout({ left, right, below, lowerShare, children }: WorkspaceLayoutProps): ReactNode {
  return (
    <div className="workspace">
      <aside className="workspace-left" aria-label="Contents">
        {left}
      </aside>
      <main>
        {children}
        <LowerPanel tabs={below} share={lowerShare} />
      </main>
      <aside className="workspace-right" aria-label="Settings and inspector">
        {right}
      </aside>
    </div>
  )
}
