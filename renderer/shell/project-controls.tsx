import {
  ChevronDown,
  Copy,
  FileDown,
  FilePlus,
  FileUp,
  History,
  Library,
  Pencil,
  Redo2,
  Trash2,
  TriangleAlert,
  Undo2,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, IconButton } from '../controls/button'
import { Menu } from '../controls/menu'
import { useHistory } from '../project/history'
import { useProject } from '../storage/autosave'
import { duplicateProject, exportProject, openProject, reloadProject } from '../storage/projects'
import { COMMANDS } from './commands'
import { useRecentProjects } from './recent-projects'
import { shortcutOf } from './shortcuts'
import './project-controls.css'

const ITEMS = (
  [
    ['new-project', 'New project…', FilePlus],
    ['open-project', 'Open project…', Library],
    ['rename-project', 'Rename…', Pencil],
    ['duplicate-project', 'Duplicate', Copy],
    ['open', 'Import project file…', FileUp],
    ['export-project', 'Export project…', FileDown],
    ['delete-project', 'Delete…', Trash2],
  ] as const
).map(([command, label, icon]) => ({ label, icon, shortcut: shortcutOf(command), run: () => COMMANDS[command].run() }))

export function ProjectControls(): ReactNode {
  const { id, name, dirty, problem } = useProject()
  const { past, future } = useHistory()
  const recent = useRecentProjects().map((project, index) => ({
    label: project.name,
    icon: History,
    heading: index === 0 ? 'Recent projects' : undefined,
    run: () => void openProject(project.id),
  }))
  const state = !id ? 'Opening…' : problem ? 'Not saved' : dirty ? 'Saving…' : 'Saved'
  return (
    <div className="project-controls">
      <span className="save-state muted" data-state={state}>
        {state}
      </span>
      <strong className="truncate" title={name}>
        {name}
      </strong>
      <Menu icon={ChevronDown} label="Project" items={[...ITEMS, ...recent]} />
      <IconButton
        icon={Undo2}
        label={`Undo: ${past.at(-1)?.label ?? 'nothing'}`}
        disabled={past.length === 0}
        shortcut={shortcutOf('undo')}
        onClick={() => COMMANDS.undo.run()}
      />
      <IconButton
        icon={Redo2}
        label={`Redo: ${future.at(-1)?.label ?? 'nothing'}`}
        disabled={future.length === 0}
        shortcut={shortcutOf('redo')}
        onClick={() => COMMANDS.redo.run()}
      />
    </div>
  )
}

/** Stays for as long as the project cannot be saved. */
export function SaveWarning(): ReactNode {
  const problem = useProject((project) => project.problem)
  if (!problem) return null
  return (
    <div className="save-warning" role="alert">
      <TriangleAlert />
      <p className="spacer">{problem.message}</p>
      {problem.kind === 'conflict' ? (
        <>
          <Button onClick={() => void duplicateProject()}>Continue in a copy</Button>
          <Button onClick={() => void reloadProject()}>Discard changes and reload</Button>
        </>
      ) : (
        <Button onClick={() => void exportProject()}>Export project…</Button>
      )}
    </div>
  )
}
