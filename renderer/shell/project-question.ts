import { create } from 'zustand'

/** Which project dialog is open. A project stands for the question whether to delete it. */
type ProjectQuestion = 'new' | 'open' | 'rename' | { id: string; name: string } | null

export const useProjectQuestion = create<{ question: ProjectQuestion }>(() => ({ question: null }))

export function askAboutProject(question: ProjectQuestion): void {
  useProjectQuestion.setState({ question })
}
