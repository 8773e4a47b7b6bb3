import { Check, ChevronsUpDown } from 'lucide-react'
import { Popover } from 'radix-ui'
import { useEffect, useId, useState, type ReactNode } from 'react'
import { TextInput } from '../controls/inputs'
import type { Tool } from './tool'
import './tool-picker.css'

interface ToolPickerProps {
  tools: readonly Tool[]
  chosen: Tool
  onChoose: (tool: Tool) => void
}

const groupOf = ({ operation }: Tool): string => operation.group ?? 'Other'
const helpOf = (tool: Tool): string => tool.help ?? tool.operation.help

export function ToolPicker({ tools, chosen, onChoose }: ToolPickerProps): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger className="tool-picker input" aria-label={`Tool: ${chosen.operation.title}`}>
        <strong className="truncate">{chosen.operation.title}</strong>
        <span className="muted spacer">{groupOf(chosen)}</span>
        <ChevronsUpDown />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="tool-menu" aria-label="Tools" sideOffset={4} collisionPadding={8}>
          <ToolList
            tools={tools}
            chosen={chosen}
            onChoose={(tool) => {
              setOpen(false)
              onChoose(tool)
            }}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  )
}

function ToolList({ tools, chosen, onChoose }: ToolPickerProps): ReactNode {
  const id = useId()
  const [search, setSearch] = useState('')
  const [pointed, setPointed] = useState<Tool | null>(chosen)
  const words = search.toLowerCase().split(/\s+/)
  const holdsWords = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word))
  const found = tools.filter((tool) =>
    holdsWords([tool.operation.title, tool.operation.name, groupOf(tool), helpOf(tool)].join(' ')),
  )
  const groups = [...new Set(found.map(groupOf))]
  const listed = groups.flatMap((group) => found.filter((tool) => groupOf(tool) === group))
  const active = pointed ?? listed.find(({ operation }) => holdsWords(operation.title)) ?? listed.at(0)
  const activeId = active && `${id}-${active.operation.name}`
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' })
  }, [activeId])

  return (
    <>
      <TextInput
        role="combobox"
        aria-label="Search tools"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={activeId}
        placeholder="Search tools"
        value={search}
        onChange={(text) => {
          setSearch(text)
          setPointed(null)
        }}
        onKeyDown={(event) => {
          const step = { ArrowUp: -1, ArrowDown: 1 }[event.key]
          if (!active || (!step && event.key !== 'Enter')) return
          event.preventDefault()
          if (step) setPointed(listed.at((listed.indexOf(active) + step) % listed.length) ?? null)
          else onChoose(active)
        }}
      />
      <div id={id} className="scrolls" role="listbox" aria-label="Tools" tabIndex={-1}>
        {groups.map((group) => (
          <div key={group} role="group" aria-label={group}>
            <p aria-hidden>{group}</p>
            {listed
              .filter((tool) => groupOf(tool) === group)
              .map((tool) => (
                <div
                  key={tool.operation.name}
                  id={`${id}-${tool.operation.name}`}
                  role="option"
                  aria-selected={tool === active}
                  onPointerMove={() => setPointed(tool)}
                  onClick={() => onChoose(tool)}
                >
                  {tool.operation.title}
                  {tool === chosen && <Check />}
                </div>
              ))}
          </div>
        ))}
      </div>
      <p className="tool-menu-help muted">{active ? helpOf(active) : 'No tool matches.'}</p>
    </>
  )
}
