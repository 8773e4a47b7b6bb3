import { create } from 'zustand'
import { UserError } from '../../shared/jobs/errors'

export interface Notice {
  id: number
  title: string
  message: string
}

/** Errors that wait on screen until they are dismissed. */
export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }))

const MOST_NOTICES = 3
let nextId = 0

/** What to tell the user: their own mistakes as they are, and a bug as a bug, never with its stack. */
export function messageOf(error: unknown): string {
  if (error instanceof UserError) return error.message
  const detail = error instanceof Error ? error.message : String(error)
  return `Something unexpected went wrong: ${detail.replace(/\.$/, '')}. Try again, and report it if it repeats.`
}

export function reportError(title: string, error: unknown): void {
  if (!(error instanceof UserError)) console.error(error)
  showNotice(title, messageOf(error))
}

export function showNotice(title: string, message: string): void {
  const notice = { id: nextId++, title, message }
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice].slice(-MOST_NOTICES) }))
}

export function dismissNoticesTitled(title: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.title !== title) }))
}

export function dismissNotice(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }))
}
