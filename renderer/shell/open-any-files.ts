import { extensionOf } from '../../shared/formats/file-name'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { PROJECT_EXTENSION } from '../../shared/formats/project/manifest'
import { reportError } from '../jobs/notices'
import { openFiles } from '../project/open-files'
import { importProject, projectReady } from '../storage/projects'

const isProject = ({ name }: MemoryFile): boolean => extensionOf(name) === PROJECT_EXTENSION

/** Imports project files, then opens the other files as layers. */
export async function openAnyFiles(given: MemoryFile[] | Promise<MemoryFile[]>): Promise<void> {
  try {
    const files = await given
    for (const file of files.filter(isProject)) await importProject(file)
    await projectReady()
    await openFiles(files.filter((file) => !isProject(file)))
  } catch (error) {
    reportError('The files could not be read', error)
  }
}
