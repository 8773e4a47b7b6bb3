import { useEffect, useId, useState, type ReactNode } from 'react'
import { TextInput } from './inputs'
import './search-list.css'

export interface SearchItem {
  key: string
  title: string
  group: string
  /** Searched too, and shown beneath the list. */
  help?: string
  /** Shown at the end of its row. */
  aside?: ReactNode
}

interface SearchListProps<Item> {
  /** What the items are, in the plural. */
  label: string
  items: readonly Item[]
  initialKey?: string
  onChoose: (item: Item) => void
}

/** A box that narrows a grouped list as the user types. The focus stays in the box. */
export function SearchList<Item extends SearchItem>({
  label,
  items,
  initialKey,
  onChoose,
}: SearchListProps<Item>): ReactNode {
  const id = useId()
  const [search, setSearch] = useState('')
  const [pointed, setPointed] = useState(initialKey)
  const typed = search.trim().toLowerCase()
  const holdsWords = (text: string): boolean => typed.split(/\s+/).every((word) => text.toLowerCase().includes(word))
  const found = items.filter(({ title, key, group, help }) => holdsWords([title, key, group, help].join(' ')))
  const groups = [...new Set(found.map(({ group }) => group))]
  const listed = groups.flatMap((name) => found.filter(({ group }) => group === name))
  const active =
    listed.find(({ key }) => key === pointed) ??
    listed.find(({ title }) => title.toLowerCase().startsWith(typed)) ??
    listed.find(({ title }) => holdsWords(title)) ??
    listed.at(0)
  const idOf = (item: Item): string => `${id}-${items.indexOf(item)}`
  const activeId = active && idOf(active)
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' })
  }, [activeId, search])

  const prompt = `Search ${label.toLowerCase()}`
  return (
    <div className="search-list">
      <TextInput
        role="combobox"
        aria-label={prompt}
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={activeId}
        placeholder={prompt}
        value={search}
        onChange={(text) => {
          setSearch(text)
          setPointed(undefined)
        }}
        onKeyDown={(event) => {
          const step = { ArrowUp: -1, ArrowDown: 1 }[event.key]
          if (!active || (!step && event.key !== 'Enter')) return
          event.preventDefault()
          if (step) setPointed(listed.at((listed.indexOf(active) + step) % listed.length)?.key)
          else onChoose(active)
        }}
      />
      <div id={id} className="scrolls" role="listbox" aria-label={label} tabIndex={-1} hidden={!active}>
        {groups.map((group) => (
          <div key={group} role="group" aria-label={group}>
            <p aria-hidden>{group}</p>
            {listed
              .filter((item) => item.group === group)
              .map((item) => (
                <div
                  key={item.key}
                  id={idOf(item)}
                  role="option"
                  aria-selected={item === active}
                  onPointerMove={() => setPointed(item.key)}
                  onClick={() => onChoose(item)}
                >
                  <span className="truncate">{item.title}</span>
                  {item.aside}
                </div>
              ))}
          </div>
        ))}
      </div>
      <p className="search-help muted">
        {active ? (active.help ?? '↑ and ↓ choose, and Enter runs.') : 'Nothing matches. Try fewer words.'}
      </p>
    </div>
  )
}
