import { Check, type LucideIcon } from 'lucide-react'
import { DropdownMenu } from 'radix-ui'
import { Fragment, useRef, type ReactNode } from 'react'
import { IconButton } from './button'
import './menu.css'

export interface MenuItem {
  label: string
  icon: LucideIcon
  shortcut?: string
  /** Starts a new part of the menu. */
  heading?: string
  /** Set on every item of a menu that picks one of several. */
  checked?: boolean
  disabled?: boolean
  run: () => void
}

export function Menu({
  icon,
  label,
  items,
}: {
  icon: LucideIcon
  label: string
  items: readonly MenuItem[]
}): ReactNode {
  // An item runs once the menu has handed the focus back, so that the item may move the focus elsewhere.
  const chosen = useRef<MenuItem>(null)
  const runChosen = (): void => {
    if (chosen.current) queueMicrotask(chosen.current.run)
    chosen.current = null
  }
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={icon} label={label} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <section aria-label={`${label} menu`}>
          <DropdownMenu.Content
            className="menu"
            align="start"
            sideOffset={4}
            collisionPadding={8}
            onCloseAutoFocus={runChosen}
          >
            {items.map((item, index) => (
              <Fragment key={index}>
                {item.heading && <DropdownMenu.Label className="menu-heading muted">{item.heading}</DropdownMenu.Label>}
                <DropdownMenu.Item
                  role={item.checked === undefined ? 'menuitem' : 'menuitemradio'}
                  aria-checked={item.checked}
                  disabled={item.disabled}
                  onSelect={() => (chosen.current = item)}
                >
                  <item.icon />
                  <span className="spacer truncate">{item.label}</span>
                  {item.shortcut && <kbd aria-hidden>{item.shortcut}</kbd>}
                  {item.checked && <Check />}
                </DropdownMenu.Item>
              </Fragment>
            ))}
          </DropdownMenu.Content>
        </section>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
