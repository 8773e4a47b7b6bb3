import { CircleAlert, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../controls/button'
import { withLabels } from '../text/messages'
import { dismissNotice, useNotices } from './notices'
import './notice-stack.css'

export function NoticeStack(): ReactNode {
  const notices = useNotices((state) => state.notices)
  return (
    <div className="notice-stack stack">
      {notices.map(({ id, title, message }) => (
        <div key={id} className="notice" role="alert">
          <CircleAlert />
          <div className="spacer">
            <strong>{title}</strong>
            <p>{withLabels(message)}</p>
          </div>
          <IconButton icon={X} label="Dismiss" onClick={() => dismissNotice(id)} />
        </div>
      ))}
    </div>
  )
}
