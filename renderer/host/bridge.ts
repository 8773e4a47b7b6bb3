import type { ExportTarget } from '../../shared/engine/protocol'
import type { MemoryFile } from '../../shared/formats/memory-output'
import type { PackedError } from '../../shared/jobs/errors'
import type { CommandId } from '../shell/command-names'

/** With this query in its address the page starts a new project, since the last one may be what crashes it. */
export const NEW_PROJECT_QUERY = '?new-project'

/** Electron drops the class of a thrown error and rewords its message, so errors cross as values. */
export type Outcome<Value> = { value: Value } | { error: PackedError }

/** A port cannot cross the context bridge, so the page posts it to its own window with this message. */
export interface EnginePortMessage {
  type: 'engine-port'
  /** Chosen by the page, to tell its engines apart in `onEngineExit`. */
  engine: number
}

/** A file that the user chose and the main process has read. Its address gives the bytes once. */
export interface OfferedFile {
  name: string
  length: number
  url: string
}

export interface Offer {
  files: OfferedFile[]
  /** Why each of the others was left unread. */
  refusals: string[]
}

/** All that Electron's preload gives the page, as `window.quadrille`. No call takes or returns a path. */
export interface Bridge {
  chooseFiles(): Promise<Outcome<Offer>>
  isOnDisk(file: File): boolean
  /** Reads dropped files that are on disk, with their sidecars. */
  readDropped(files: File[]): Promise<Outcome<Offer>>
  /** The files that the system has asked the app to open since the last call. */
  takeWaitingFiles(): Promise<Outcome<Offer>>
  chooseExportTarget(suggestedName: string): Promise<Outcome<ExportTarget | null>>
  saveFile(file: MemoryFile): Promise<Outcome<boolean>>
  /** Answers `onClosing`, and says whether every edit is saved. */
  readyToClose(saved: boolean): Promise<Outcome<void>>
  onClosing(listener: () => void): () => void
  allowTileServer(origin: string | null): Promise<Outcome<boolean>>
  copyText(text: string): Promise<Outcome<void>>
  onEngineExit(listener: (engine: number, reason: string) => void): () => void
  onMenuCommand(listener: (command: CommandId) => void): () => void
  onFilesWaiting(listener: () => void): () => void
}
