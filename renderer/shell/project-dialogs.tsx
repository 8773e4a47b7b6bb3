import { useLiveQuery } from 'dexie-react-hooks'
import { Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { IconButton } from '../controls/button'
import { Dialog } from '../controls/dialog'
import { TextInput } from '../controls/inputs'
import { useProject } from '../storage/autosave'
import { deleteProject, listProjects, newProject, openProject, renameProject } from '../storage/projects'
import { askAboutProject, useProjectQuestion } from './project-question'

const close = (): void => askAboutProject(null)

export function ProjectDialogs(): ReactNode {
  const question = useProjectQuestion((state) => state.question)
  const name = useProject((project) => project.name)
  if (!question) return null
  if (question === 'open') return <ProjectList />
  if (question === 'new')
    return (
      <NameDialog
        title="New project"
        action="Create"
        start="Untitled project"
        apply={(text) => void newProject(text)}
      />
    )
  if (question === 'rename')
    return <NameDialog title="Rename project" action="Rename" start={name} apply={renameProject} />
  const confirm = (): void => {
    close()
    void deleteProject(question.id)
  }
  return (
    <Dialog
      title="Delete project"
      description="This cannot be undone."
      action="Delete"
      onConfirm={confirm}
      onCancel={close}
    >
      <p>
        <strong>{question.name}</strong> will be deleted with its layers and results. The files that you opened or
        exported stay where they are.
      </p>
    </Dialog>
  )
}

function NameDialog({
  title,
  action,
  start,
  apply,
}: {
  title: string
  action: string
  start: string
  apply: (name: string) => void
}): ReactNode {
  const [name, setName] = useState(start)
  const confirm = (): void => {
    close()
    apply(name.trim())
  }
  return (
    <Dialog
      title={title}
      description="Projects are saved as you work."
      action={action}
      disabled={!name.trim()}
      onConfirm={confirm}
      onCancel={close}
    >
      <TextInput aria-label="Name" value={name} onChange={setName} onFocus={(event) => event.target.select()} />
    </Dialog>
  )
}

function ProjectList(): ReactNode {
  const current = useProject((project) => project.id)
  const entries = useLiveQuery(() => listProjects().catch(() => []))
  const [picked, setPicked] = useState<string>()
  if (!entries) return null
  const chosen = picked ?? entries.find(({ id }) => id !== current)?.id ?? current
  const confirm = (): void => {
    close()
    if (chosen && chosen !== current) void openProject(chosen)
  }
  return (
    <Dialog
      title="Projects"
      description="Kept on this computer, the most recent first."
      action="Open"
      onConfirm={confirm}
      onCancel={close}
    >
      <div role="radiogroup" aria-label="Projects">
        {entries.length === 0 && <p className="muted">No project is saved.</p>}
        {entries.map(({ id, name, savedAt }) => (
          <div key={id} className="project-row">
            <label className="checkbox" onDoubleClick={confirm}>
              <input type="radio" name="project" checked={id === chosen} onChange={() => setPicked(id)} />
              <span className="truncate spacer">{name}</span>
              <span className="muted">
                {id === current
                  ? 'Open now'
                  : new Date(savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
              </span>
            </label>
            <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => askAboutProject({ id, name })} />
          </div>
        ))}
      </div>
    </Dialog>
  )
}
