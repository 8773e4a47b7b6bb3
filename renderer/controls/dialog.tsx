import { Dialog as Radix } from 'radix-ui'
import type { ReactNode } from 'react'
import { Button } from './button'
import { useFocusReturn } from './use-focus-return'
import './dialog.css'

interface DialogProps {
  title: string
  description: string
  /** The label of the button that confirms. Absent where there is only something to read. */
  action?: string
  /** The label of the other button. */
  dismissal?: string
  wide?: boolean
  disabled?: boolean
  onConfirm?: () => void
  onCancel: () => void
  children: ReactNode
}

/** A modal form, open for as long as it is rendered. */
export function Dialog({
  title,
  description,
  action,
  dismissal = action ? 'Cancel' : 'Close',
  wide,
  disabled,
  onConfirm,
  onCancel,
  children,
}: DialogProps): ReactNode {
  const returnFocus = useFocusReturn()
  return (
    <Radix.Root open onOpenChange={onCancel}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-scrim" />
        <Radix.Content className={wide ? 'dialog dialog-wide' : 'dialog'} onCloseAutoFocus={returnFocus}>
          <form
            onSubmit={(event) => {
              event.preventDefault()
              onConfirm?.()
            }}
          >
            <div>
              <Radix.Title>{title}</Radix.Title>
              <Radix.Description className="muted">{description}</Radix.Description>
            </div>
            <div className="dialog-body stack">{children}</div>
            <div className="dialog-actions">
              <Button autoFocus={!action} onClick={onCancel}>
                {dismissal}
              </Button>
              {action && (
                <Button type="submit" look="primary" disabled={disabled}>
                  {action}
                </Button>
              )}
            </div>
          </form>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}
