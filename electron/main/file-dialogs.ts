import fs from 'node:fs'
import path from 'node:path'
import { dialog, type BrowserWindow } from 'electron'
import { FileOutput } from '../../cli/node/file-output'
import { baseName, extensionOf } from '../../shared/formats/file-name'
import { OPENABLE_EXTENSIONS } from '../../shared/formats/input-formats'
import { OUTPUT_FORMATS } from '../../shared/formats/output-formats'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { PROJECT_EXTENSION } from '../../shared/formats/project/manifest'

/** Where the user last opened or saved a file, which is where the next dialog starts. */
let lastFolder: string | undefined

export async function askForInputs(window: BrowserWindow): Promise<string[]> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open',
    defaultPath: lastFolder,
    properties: ['openFile', 'multiSelections'],
    filters: [
      // GTK's filters mind letter case, and older shapefiles have upper-case names.
      {
        name: 'Map data and projects',
        extensions: [...OPENABLE_EXTENSIONS, PROJECT_EXTENSION].flatMap((ending) => [ending, ending.toUpperCase()]),
      },
      { name: 'All files', extensions: ['*'] },
    ],
  })
  if (filePaths.length > 0) lastFolder = path.dirname(filePaths[0])
  return filePaths
}

/** `replace` says whether the dialog asked about an existing file, and the user agreed. */
export async function askForOutput(
  window: BrowserWindow,
  suggestedName: string,
): Promise<{ file: string; replace: boolean } | null> {
  const name = baseName(suggestedName)
  const formatsOf = (file: string): typeof OUTPUT_FORMATS =>
    OUTPUT_FORMATS.filter(({ extensions }) => extensions.includes(extensionOf(file)))
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: 'Export',
    defaultPath: lastFolder ? path.join(lastFolder, name) : name,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
    filters: formatsOf(name).map(({ label, extensions }) => ({ name: label, extensions: [...extensions] })),
  })
  if (canceled || !filePath) return null
  lastFolder = path.dirname(filePath)
  if (formatsOf(filePath).length > 0 || extensionOf(filePath) === extensionOf(name))
    return { file: filePath, replace: fs.existsSync(filePath) }
  // GTK does not add the extension, and so has not asked about the file that has it.
  return { file: `${filePath}.${extensionOf(name)}`, replace: false }
}

/** False when the user cancels. An older file is replaced only by a complete one. */
export async function saveFile(window: BrowserWindow, { name, bytes }: MemoryFile): Promise<boolean> {
  const choice = await askForOutput(window, name)
  if (!choice) return false
  const output = new FileOutput(choice.file, { overwrite: choice.replace })
  try {
    await (await output.open()).write(bytes)
    await output.commit()
    return true
  } catch (error) {
    await output.discard()
    throw error
  }
}
