import {
  ChevronDown,
  Copy,
  FileDown,
  FilePlus,
  FileUp,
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
import { duplicateProject, exportProject, reloadProject } from '../storage/projects'
import { COMMANDS, stepThroughHistory } from './commands'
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
).map(([command, label, icon]) => ({ label, icon, run: () => COMMANDS[command].run() }))

export function ProjectControls(): ReactNode {
  const { id, name, dirty, problem } = useProject()
  const { past, future } = useHistory()
  const state = !id ? 'Opening…' : problem ? 'Not saved' : dirty ? 'Saving…' : 'Saved'
  return (
    <div className="project-controls">
      <span className="save-state muted" data-state={state}>
        {state}
      </span>
      <strong className="truncate" title={name}>
        {name}
      </strong>
      <Menu icon={ChevronDown} label="Project" items={ITEMS} />
      <IconButton
        icon={Undo2}
        label={`Undo: ${past.at(-1)?.label ?? 'nothing'}`}
        disabled={past.length === 0}
        onClick={() => stepThroughHistory('past')}
      />
      <IconButton
        icon={Redo2}
        label={`Redo: ${future.at(-1)?.label ?? 'nothing'}`}
        disabled={future.length === 0}
        onClick={() => stepThroughHistory('future')}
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
