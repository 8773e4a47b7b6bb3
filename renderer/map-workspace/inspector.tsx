import { PinOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../controls/button'
import { Facts } from '../controls/facts'
import { EmptyState, Panel } from '../controls/panel'
import { hitFacts } from './hit-facts'
import { unpin, useProbe } from './probe'

export function Inspector(): ReactNode {
  const pinned = useProbe((probe) => probe.pinned !== null)
  const found = useProbe((probe) => (probe.pinned ?? probe.hovered)?.found)
  return (
    <Panel
      title="Inspector"
      className="inspector-panel"
      aside={
        <>
          {found && <span className="muted truncate">{found.layer.name}</span>}
          {pinned && <IconButton icon={PinOff} label="Unpin" onClick={unpin} />}
        </>
      }
    >
      {found ? (
        <div className="panel-body scrolls" tabIndex={pinned ? 0 : undefined} aria-live={pinned ? 'polite' : 'off'}>
          <Facts facts={hitFacts(found)} />
        </div>
      ) : (
        <EmptyState>Point at a block or a feature to see its values. Click to pin them.</EmptyState>
      )}
    </Panel>
  )
}
