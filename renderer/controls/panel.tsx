import { ChevronRight } from 'lucide-react'
import { Tabs } from 'radix-ui'
import type { ComponentType, ReactNode } from 'react'
import { useTabs } from '../state/tabs'
import './panel.css'

interface PanelProps {
  title: string
  className?: string
  /** Shown at the right of the title. */
  aside?: ReactNode
  children: ReactNode
}

export function Panel({ title, className = '', aside, children }: PanelProps): ReactNode {
  return (
    <section className={`panel ${className}`} aria-label={title}>
      <div className="panel-bar">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  )
}

export interface Tab {
  title: string
  Content: ComponentType
  /** Shown at the right of the tabs while this one is in front. */
  Actions?: ComponentType
}

/** It becomes part of an element's id, which may hold no space. */
const idOf = ({ title }: Tab): string => encodeURIComponent(title)

interface TabPanelProps extends Omit<PanelProps, 'children'> {
  tabs: readonly Tab[]
  /** In pixels. */
  height?: number
  collapsed?: boolean
  onTabClick?: () => void
}

export function TabPanel({
  title,
  className = '',
  aside,
  tabs,
  height,
  collapsed,
  onTabClick,
}: TabPanelProps): ReactNode {
  const wanted = useTabs((titles) => titles[title])
  const front = tabs.find((tab) => tab.title === wanted) ?? tabs[0]
  return (
    <Tabs.Root
      className={`panel ${className}`}
      style={{ height }}
      value={idOf(front)}
      onValueChange={(id) => useTabs.setState({ [title]: decodeURIComponent(id) })}
    >
      <div className="panel-bar">
        <Tabs.List className="tabs" aria-label={title}>
          {tabs.map((tab) => (
            <Tabs.Trigger key={tab.title} value={idOf(tab)} onClick={onTabClick}>
              {tab.title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {!collapsed && front.Actions && <front.Actions />}
        {aside}
      </div>
      {tabs.map((tab) => (
        <Tabs.Content key={tab.title} value={idOf(tab)} className="tab-content" tabIndex={-1}>
          {!collapsed && <tab.Content />}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  )
}

export function Fold({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <details className="fold" onToggle={({ currentTarget }) => currentTarget.scrollIntoView({ block: 'nearest' })}>
      <summary>
        <ChevronRight />
        {title}
      </summary>
      <div className="stack">{children}</div>
    </details>
  )
}

/** Stands where there is nothing yet, and says what to do next. */
export function EmptyState({ children }: { children: ReactNode }): ReactNode {
  return <div className="empty-state">{children}</div>
}

/** Stands where something is on its way. */
export function Waiting({ fraction = 0, children }: { fraction?: number; children: string }): ReactNode {
  return (
    <div className="empty-state" aria-busy>
      {children}
      <progress aria-label={children} value={fraction} />
    </div>
  )
}
