import type { Channel, ExportTarget, FromEngine, ToEngine } from '../../shared/engine/protocol'
import type { MemoryFile } from '../../shared/formats/memory-output'
import type { CommandId } from '../shell/command-names'

/** All that the page needs from whatever it runs in: Electron's preload, or a plain browser. */
export interface Host {
  kind: 'electron' | 'browser'
  /** Starts a new, empty engine. `onExit` is called once if it dies; the caller then connects again. */
  connectEngine(onExit: (reason: string) => void): Promise<Channel<ToEngine, FromEngine>>
  /** Shows the open dialog. Empty when the user cancels. Sidecars come along where the host can see them. */
  chooseFiles(): Promise<MemoryFile[]>
  /** Reads dropped files, with the sidecars that lie beside them where the host can see those. */
  readDropped(files: File[]): Promise<MemoryFile[]>
  /** Hears why a file was left out of those given. A browser leaves none out: its engine refuses them. */
  onRefusedFile(listener: (message: string) => void): void
  /** Asks where to export. Null when the user cancels. */
  chooseExportTarget(suggestedName: string): Promise<ExportTarget | null>
  /** Hands the user the files that an export returned. Does nothing for an empty list. */
  deliver(files: MemoryFile[]): void
  /** Saves a file that the page made, where the user chooses. False when the user cancels. */
  saveFile(file: MemoryFile): Promise<boolean>
  /** Runs `save` before the window closes, and warns if edits would be lost. A browser cannot wait, so it asks `isUnsaved`. */
  onClosing(save: () => Promise<boolean>, isUnsaved: () => boolean): void
  /** Lets the basemap reach one origin, or none. False if the host asks the user, who declines. */
  allowTileServer(origin: string | null): Promise<boolean>
  copyText(text: string): Promise<void>
  /** Returns a function that stops listening. A browser has no menu. */
  onMenuCommand(listener: (command: CommandId) => void): () => void
  /** Files that the system or the command line asks the app to open. Returns a function that stops listening. */
  onOpenFiles(listener: (files: MemoryFile[]) => void): () => void
}
