import { decodeProject, encodeProject } from '../../shared/formats/project/file'
import { PROJECT_EXTENSION, type StoredProject } from '../../shared/formats/project/manifest'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { UsageError, UserError } from '../../shared/jobs/errors'
import { engine, loadLayers } from '../engine/engine'
import { host } from '../host'
import { NEW_PROJECT_QUERY } from '../host/bridge'
import { clearFinishedJobs, useJobs } from '../jobs/jobs'
import { reportError } from '../jobs/notices'
import { fileStem } from '../project/command-lines'
import { EMPTY_DOCUMENT, resetDocument, unusedName } from '../project/document'
import { openSample } from '../project/sample'
import { usePreferences } from '../state/preferences'
import { restoreView } from '../state/view'
import { flush, markChanged, snapshot, startAutosave, useProject, type SaveProblem } from './autosave'
import { ProjectDatabase, type ProjectEntry } from './database'
import { lockProject } from './lock'
import { packProject, unpackProject } from './packing'

const UNTITLED = 'Untitled project'
const HELD_ELSEWHERE: SaveProblem = {
  kind: 'conflict',
  message: 'This project is open in another window, so changes here are not saved.',
}

let unlock: (() => void) | null = null
let sample = Promise.resolve()
let actions = Promise.resolve()

/** Actions on projects run one at a time, and report their own failures. */
function act(failure: string, action: () => Promise<void>): Promise<void> {
  return (actions = actions.then(action).catch((error: unknown) => reportError(failure, error)))
}

/** Resolves once no project is opening. */
export function projectReady(): Promise<void> {
  return actions
}

export async function listProjects(): Promise<ProjectEntry[]> {
  return (await useProject.getState().database?.list()) ?? []
}

/** Makes `id` the project that this window saves to. */
async function claim(id: string, name: string, revision: number): Promise<void> {
  unlock?.()
  unlock = await lockProject(id)
  const { database, problem } = useProject.getState()
  const news = unlock ? null : HELD_ELSEWHERE
  useProject.setState({ id, name, revision, dirty: false, edited: false, problem: database ? news : problem })
  if (database) usePreferences.setState({ lastProject: id })
  if (revision === 0) markChanged(true)
  await flush()
}

async function show(project: StoredProject, id: string = crypto.randomUUID(), revision = 0): Promise<void> {
  const { layers, sections } = unpackProject(project)
  const name = revision === 0 ? unusedName(project.name, await listProjects()) : project.name
  useProject.setState({ id: null, name })
  resetDocument(EMPTY_DOCUMENT)
  clearFinishedJobs()
  await engine.releaseAll()
  resetDocument({ layers: await loadLayers(layers), sections })
  restoreView(project.manifest.view)
  await claim(id, name, revision)
}

const showEmpty = (name: string): Promise<void> => show(packProject(name, EMPTY_DOCUMENT, null))

async function showStored(id: string): Promise<void> {
  const project = await useProject.getState().database?.read(id)
  if (project) await show(project, id, project.revision)
}

/** A job would put its result into whichever project was open when it ended. */
async function requireIdle(): Promise<void> {
  await sample
  if (useJobs.getState().jobs.some(({ status }) => status === 'running')) {
    throw new UsageError('A job is still running. Wait for it or cancel it, then try again.')
  }
}

/** The document whose export the user holds, which is safe to leave even though it could not be saved. */
let exported: string | undefined
const editsOf = ({ manifest }: StoredProject): string => JSON.stringify({ ...manifest, view: null })

async function leave(): Promise<void> {
  await requireIdle()
  if ((await flush()) || exported === editsOf(snapshot())) return
  throw new UsageError('The open project has changes that are not saved. Export it first, so that they are not lost.')
}

export function startProjects(): Promise<void> {
  startAutosave()
  return act('The last project could not be opened', async () => {
    try {
      useProject.setState({ database: await ProjectDatabase.open() })
    } catch (error) {
      const cause = error instanceof UserError ? error.message : 'Storage is not available here.'
      const message = `${cause} Work in this window is not saved, so export the project to keep it.`
      useProject.setState({ problem: { kind: 'unavailable', message } })
    }
    if (location.search === NEW_PROJECT_QUERY) {
      history.replaceState(null, '', location.pathname)
      return showEmpty(UNTITLED)
    }
    try {
      const entries = await listProjects()
      const last = entries.find(({ id }) => id === usePreferences.getState().lastProject) ?? entries.at(0)
      if (last) return await showStored(last.id)
    } catch (error) {
      await showEmpty(UNTITLED)
      throw error
    }
    await showEmpty('Sample: countries')
    sample = openSample()
  })
}

export function newProject(name: string): Promise<void> {
  return act('No project was made', () => leave().then(() => showEmpty(name)))
}

export function openProject(id: string): Promise<void> {
  return act('The project could not be opened', () => leave().then(() => showStored(id)))
}

/** Drops this window's changes for what another window saved. */
export function reloadProject(): Promise<void> {
  return act('The project could not be opened', () =>
    requireIdle().then(() => showStored(useProject.getState().id ?? '')),
  )
}

export function renameProject(name: string): void {
  useProject.setState({ name })
  markChanged(true)
}

/** Carries on in a copy of what the window holds, saved or not. */
export function duplicateProject(): Promise<void> {
  return act('The project could not be duplicated', async () => {
    await requireIdle()
    await flush()
    await claim(crypto.randomUUID(), unusedName(`${useProject.getState().name} copy`, await listProjects()), 0)
  })
}

export function deleteProject(id: string): Promise<void> {
  return act('The project was not deleted', async () => {
    const isOpen = id === useProject.getState().id
    if (isOpen) await requireIdle().then(flush)
    const release = (isOpen && unlock) || (await lockProject(id))
    if (!release) throw new UsageError('It is open in another window. Close it there first.')
    try {
      await useProject.getState().database?.delete(id)
    } finally {
      if (release !== unlock) release()
    }
    if (!isOpen) return
    const next = (await listProjects()).at(0)
    await (next ? showStored(next.id).catch(() => showEmpty(UNTITLED)) : showEmpty(UNTITLED))
  })
}

export function exportProject(): Promise<void> {
  return act('The project could not be exported', async () => {
    const project = snapshot()
    const name = `${fileStem(project.name)}.${PROJECT_EXTENSION}`
    if (await host.saveFile({ name, bytes: encodeProject(project) })) exported = editsOf(project)
  })
}

/** Always makes a new project, so an import replaces nothing. */
export function importProject({ name, bytes }: MemoryFile): Promise<void> {
  return act(`${name} could not be opened`, async () => {
    const project = decodeProject(bytes, name)
    await leave()
    await show(project)
  })
}
