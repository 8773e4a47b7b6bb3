import { useLiveQuery } from 'dexie-react-hooks'
import { useProject } from '../storage/autosave'
import type { ProjectEntry } from '../storage/database'
import { listProjects } from '../storage/projects'

const MOST_RECENT = 5

/** The projects last worked on, apart from the open one. */
export function useRecentProjects(): ProjectEntry[] {
  const current = useProject((project) => project.id)
  const entries = useLiveQuery(() => listProjects().catch(() => []), [current]) ?? []
  return entries.filter(({ id }) => id !== current).slice(0, MOST_RECENT)
}
