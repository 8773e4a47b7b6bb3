import type { Offer } from '../renderer/host/bridge'
import type { CommandId } from '../renderer/shell/command-names'
import type { ExportTarget } from '../shared/engine/protocol'
import type { MemoryFile } from '../shared/formats/memory-output'

/** What the preload may ask of the main process. */
export interface Requests {
  'choose-files': { argument: null; reply: Offer }
  /** The preload takes the paths from real `File` objects, which a page can get only from the user. */
  'read-dropped': { argument: string[]; reply: Offer }
  'take-waiting-files': { argument: null; reply: Offer }
  'choose-export-target': { argument: string; reply: ExportTarget | null }
  'save-file': { argument: MemoryFile; reply: boolean }
  'ready-to-close': { argument: boolean; reply: void }
  'allow-tile-server': { argument: string | null; reply: boolean }
  'copy-text': { argument: string; reply: void }
}

/** What the main process tells the preload, with the arguments of each. */
export interface Notices {
  'engine-exit': [engine: number, reason: string]
  'menu-command': [command: CommandId]
  'files-waiting': []
  closing: []
}

/** The channel on which the preload sends an engine's number and the port that it is to serve. */
export const CONNECT_ENGINE = 'connect-engine'

/** A path that the user chose for one export. */
export interface Grant {
  id: string
  path: string
  /** Whether the user agreed to replace a file there, and so its sidecars too. */
  replace: boolean
}

/** From the main process to an engine process. `connect` carries the page's port. */
export type ToEngineProcess = { type: 'connect' } | { type: 'grant'; grant: Grant } | { type: 'revoke'; id: string }

export type FromEngineProcess =
  | { type: 'granted'; id: string }
  | { type: 'used'; id: string }
  /** A partial file, which the main process removes if the engine dies. */
  | { type: 'draft'; path: string }
