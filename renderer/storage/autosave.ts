import { create } from 'zustand'
import type { StoredProject } from '../../shared/formats/project/manifest'
import { engine } from '../engine/engine'
import { useDocument } from '../project/document'
import { treeFiles } from '../project/layer'
import { storedView, useView } from '../state/view'
import { ConflictError, type ProjectDatabase } from './database'
import { packProject } from './packing'

const DEBOUNCE_MS = 300
const RETRY_MS = 3000

export interface SaveProblem {
  /** Only a `failed` save is tried again. */
  kind: 'failed' | 'conflict' | 'unavailable'
  message: string
}

export interface OpenProject {
  /** Null while a project is opening, when nothing may be saved. */
  id: string | null
  name: string
  revision: number
  /** Whether the window holds anything that the database does not. */
  dirty: boolean
  /** Whether that includes edits, and not just the view. */
  edited: boolean
  problem: SaveProblem | null
  database: ProjectDatabase | null
}

export const useProject = create<OpenProject>(() => ({
  id: null,
  name: '',
  revision: 0,
  dirty: false,
  edited: false,
  problem: null,
  database: null,
}))

let timer: ReturnType<typeof setTimeout> | undefined
let changes = 0
let saves = Promise.resolve()

export function snapshot(): StoredProject {
  return packProject(useProject.getState().name, useDocument.getState(), storedView())
}

export function markChanged(isEdit: boolean): void {
  const { id, edited } = useProject.getState()
  if (!id) return
  changes++
  useProject.setState({ dirty: true, edited: edited || isEdit })
  saveIn(DEBOUNCE_MS)
}

function saveIn(delay: number): void {
  clearTimeout(timer)
  timer = setTimeout(() => void flush(), delay)
}

/** Saves now, and says whether every edit is safe. */
export async function flush(): Promise<boolean> {
  await (saves = saves.then(save))
  return !useProject.getState().edited
}

async function save(): Promise<void> {
  const { id, revision, dirty, problem, database } = useProject.getState()
  if (!id || !dirty || !database || problem?.kind === 'conflict') return
  const seen = changes
  try {
    await database.write(id, revision, snapshot())
    if (useProject.getState().id !== id) return
    useProject.setState({
      revision: revision + 1,
      problem: null,
      ...(seen === changes && { dirty: false, edited: false }),
    })
  } catch (error) {
    if (useProject.getState().id !== id) return
    useProject.setState({ problem: problemOf(error) })
    saveIn(RETRY_MS)
  }
}

function problemOf(error: unknown): SaveProblem {
  if (error instanceof ConflictError) return { kind: 'conflict', message: error.message }
  const cause = /quota|space/i.test(String(error))
    ? 'There is no room to save. Free some disk space or delete a project.'
    : `Saving failed (${String(error)}).`
  return { kind: 'failed', message: `${cause} Your work is still in this window, and Quadrille keeps trying.` }
}

const askedFor = new WeakSet<object>()

/** Trees follow their recipes into the database, so a large one never holds up the saving of an edit. */
function fetchTrees(): void {
  for (const { id, origin, summary } of useDocument.getState().layers) {
    if (origin.type !== 'operation' || !('grid' in summary)) continue
    if (treeFiles.has(origin) || askedFor.has(origin) || !engine.holds(id)) continue
    askedFor.add(origin)
    engine.call('export', { id, target: { name: 'tree.lqt' }, options: {} }).then(
      ({ files }) => {
        treeFiles.set(origin, files[0].bytes)
        markChanged(false)
      },
      // The recipe is enough to make the tree again.
      () => askedFor.delete(origin),
    )
  }
}

export function startAutosave(): void {
  useDocument.subscribe(() => {
    markChanged(true)
    fetchTrees()
  })
  useView.subscribe(() => markChanged(false))
  document.addEventListener('visibilitychange', () => void flush())
}
