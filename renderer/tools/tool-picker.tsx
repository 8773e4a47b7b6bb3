import { Check, ChevronsUpDown } from 'lucide-react'
import { Popover } from 'radix-ui'
import { useState, type ReactNode } from 'react'
import { SearchList, type SearchItem } from '../controls/search-list'
import type { Tool } from './tool'
import './tool-picker.css'

interface ToolPickerProps {
  tools: readonly Tool[]
  chosen: Tool
  onChoose: (tool: Tool) => void
}

export function searchItemOf({ operation: { name, title, group = 'Other', help }, help: ownHelp }: Tool): SearchItem {
  return { key: name, title, group, help: ownHelp ?? help }
}

export function ToolPicker({ tools, chosen, onChoose }: ToolPickerProps): ReactNode {
  const [open, setOpen] = useState(false)
  const { key, title } = searchItemOf(chosen)
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger className="tool-picker input">
        <span className="muted">Tool:</span>
        <strong className="truncate spacer">{title}</strong>
        <ChevronsUpDown />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="tool-menu" aria-label="Tools" sideOffset={4} collisionPadding={8}>
          <SearchList
            label="Tools"
            items={tools.map((tool) => ({ ...searchItemOf(tool), tool, aside: tool === chosen && <Check /> }))}
            initialKey={key}
            onChoose={({ tool }) => {
              setOpen(false)
              onChoose(tool)
            }}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}
