import type { ReactNode } from 'react'
import { Dialog } from '../controls/dialog'
import { closeDialog } from '../state/dialogs'
import { useView } from '../state/view'
import { COMMAND_IDS, COMMAND_NAMES, type WorkspaceId } from './command-names'
import { shortcutOf, spellKeys } from './shortcuts'
import './shortcut-list.css'

/** Keys by what they do, under the place that must have the focus. */
type Groups = Record<string, Record<string, string>>

const LOCAL_KEYS: Record<WorkspaceId, Groups> = {
  map: {
    'In the layer list': {
      Select: '↑ ↓ Home End',
      Reorder: 'Alt+↑ Alt+↓',
      'Show or hide': 'Space',
      'Zoom to': 'Enter',
      Rename: 'F2',
      Remove: 'Delete',
    },
    'On the map': {
      'Pan and zoom': 'Arrows + −',
      'Click at the middle': 'Enter',
      "Take back a line's last point": 'Backspace',
      'Unpin, or start again': 'Escape',
    },
    'In the table': {
      'Select, or extend': '↑ ↓ Shift+↑ Shift+↓',
      'Add or remove a row': 'Space',
      'Select all, or none': 'Ctrl+A Escape',
      'Zoom to the selection': 'Enter',
    },
  },
  compare: {
    'On a map': { 'Pan and zoom all three': 'Arrows + −' },
    'While drawing a polygon': { 'Add a vertex at the middle': 'Enter', Finish: 'Escape' },
    'On its vertices': {
      'Choose one': 'PageUp PageDown',
      'Move it': 'Arrows',
      'Move it further': 'Shift+Arrows',
      'Add one after it': 'Enter',
      'Remove it': 'Delete',
    },
  },
  projection: {
    'In the view': { Orbit: 'Arrows', Pan: 'Shift+Arrows', Zoom: '+ −', 'Fit the scene': 'Home' },
  },
  particles: {
    Playback: {
      'Play or pause': 'Space K',
      'Back or on one step': ', .',
      'Back or on ten steps': '< >',
      'Slower or faster': '[ ]',
      'First or last step': 'Home End',
    },
    'In the view': {
      'Pan, or in 3D orbit': 'Arrows',
      'Pan in 3D': 'Shift+Arrows',
      Zoom: '+ −',
      'Reset, off the map': '0',
    },
  },
}

export function ShortcutList(): ReactNode {
  const workspace = useView((view) => view.workspace)
  const anywhere = COMMAND_IDS.flatMap((id) => {
    const keys = shortcutOf(id)
    return keys ? [[COMMAND_NAMES[id].label.replace('…', ''), keys] as const] : []
  })
  return (
    <Dialog
      wide
      title="Keyboard shortcuts"
      description="Tab moves between the controls. The keys on the right are this workspace's own."
      onCancel={closeDialog}
    >
      <div className="shortcut-list" role="group" aria-label="Shortcuts" tabIndex={0}>
        <KeyGroups groups={{ Anywhere: Object.fromEntries(anywhere) }} />
        <KeyGroups groups={LOCAL_KEYS[workspace]} />
      </div>
    </Dialog>
  )
}

function KeyGroups({ groups }: { groups: Groups }): ReactNode {
  return (
    <div className="stack">
      {Object.entries(groups).map(([place, actions]) => (
        <section key={place}>
          <h3>{place}</h3>
          <dl>
            {Object.entries(actions).map(([action, keys]) => (
              <div key={action}>
                <dt className="spacer">{action}</dt>
                {spellKeys(keys)
                  .split(' ')
                  .map((key) => (
                    <dd key={key}>
                      <kbd>{key}</kbd>
                    </dd>
                  ))}
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  )
}
