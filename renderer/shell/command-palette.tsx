import { Dialog as Radix } from 'radix-ui'
import { useRef, type ReactNode } from 'react'
import { SearchList, type SearchItem } from '../controls/search-list'
import { useFocusReturn } from '../controls/use-focus-return'
import { useDocument } from '../project/document'
import { closeDialog } from '../state/dialogs'
import { useView, zoomToLayer } from '../state/view'
import { openProject } from '../storage/projects'
import { describeContents } from '../text/describe-layer'
import { showTool } from '../tools/forms'
import { searchItemOf } from '../tools/tool-picker'
import { TOOLS } from '../tools/tools'
import { COMMAND_IDS, COMMAND_NAMES } from './command-names'
import { COMMANDS } from './commands'
import { useRecentProjects } from './recent-projects'
import { shortcutOf } from './shortcuts'
import './command-palette.css'

type Entry = SearchItem & { run: () => void }

function useEntries(): Entry[] {
  const layers = useDocument((document) => document.layers)
  const projects = useRecentProjects()
  return [
    ...COMMAND_IDS.filter((id) => id !== 'palette' && (COMMANDS[id].applies?.() ?? true)).map((id) => ({
      key: `command ${id}`,
      title: COMMAND_NAMES[id].label,
      group: 'Commands',
      aside: shortcutOf(id) && <kbd>{shortcutOf(id)}</kbd>,
      run: () => COMMANDS[id].run(),
    })),
    ...TOOLS.map((tool) => {
      const item = searchItemOf(tool)
      return { ...item, group: `Tools: ${item.group}`, run: () => showTool(tool) }
    }),
    ...layers.map(({ id, name, summary }, index) => ({
      key: `layer ${index}`,
      title: name,
      group: 'Go to a layer',
      help: describeContents(summary),
      run() {
        useView.setState({ workspace: 'map' })
        zoomToLayer(id)
      },
    })),
    ...projects.map(({ id, name }, index) => ({
      key: `project ${index}`,
      title: name,
      group: 'Recent projects',
      run: () => void openProject(id),
    })),
  ]
}

export function CommandPalette(): ReactNode {
  const entries = useEntries()
  const returnFocus = useFocusReturn()
  // An entry runs once the focus is handed back, so that it may move the focus elsewhere.
  const chosen = useRef<Entry>(null)
  const finish = (): void => {
    returnFocus()
    if (chosen.current) queueMicrotask(chosen.current.run)
  }
  return (
    <Radix.Root open onOpenChange={closeDialog}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-scrim" />
        <Radix.Content className="dialog command-palette" aria-describedby={undefined} onCloseAutoFocus={finish}>
          <Radix.Title className="visually-hidden">Find a command</Radix.Title>
          <SearchList
            label="Commands, tools, layers and projects"
            items={entries}
            onChoose={(entry) => {
              chosen.current = entry
              closeDialog()
            }}
          />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}
