import type { LucideIcon } from 'lucide-react'
import { Tooltip } from 'radix-ui'
import type { ComponentProps, ReactNode } from 'react'
import './button.css'

interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon
  look?: 'plain' | 'primary' | 'quiet'
}

export function Button({ icon: Icon, look = 'plain', children, ...props }: ButtonProps): ReactNode {
  return (
    <button type="button" {...props} className={`button button-${look}`}>
      {Icon && <Icon />}
      {children}
    </button>
  )
}

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon
  /** Its accessible name and its tooltip. */
  label: string
  shortcut?: string
}

export function IconButton({ icon: Icon, label, shortcut, ...props }: IconButtonProps): ReactNode {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger type="button" aria-label={label} {...props} className="button button-quiet icon-button">
        <Icon />
      </Tooltip.Trigger>
      <Tooltip.Portal>
        {/* It repeats the name that a screen reader already has. */}
        <Tooltip.Content aria-hidden className="tooltip" sideOffset={4} collisionPadding={8}>
          {label}
          {shortcut && ` (${shortcut})`}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  )
}
