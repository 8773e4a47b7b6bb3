import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Bridge, EnginePortMessage, Outcome } from '../../renderer/host/bridge'
import { CONNECT_ENGINE, type Notices, type Requests } from '../messages'

function ask<Name extends keyof Requests>(
  name: Name,
  argument: Requests[Name]['argument'],
): Promise<Outcome<Requests[Name]['reply']>> {
  return ipcRenderer.invoke(name, argument)
}

function listen<Name extends keyof Notices>(name: Name, listener: (...details: Notices[Name]) => void): () => void {
  // The event stays here, since it would give the page the whole of ipcRenderer.
  const relay = (_event: unknown, ...details: unknown[]): void => listener(...(details as Notices[Name]))
  ipcRenderer.on(name, relay)
  return () => void ipcRenderer.removeListener(name, relay)
}

/** Empty for anything but a file on disk. A plain object that claims a path is not a `File` in this world. */
function pathOf(file: unknown): string {
  if (!(file instanceof File)) return ''
  // webUtils came in Electron 29, and File.path left in 32.
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path
}

const bridge: Bridge = {
  chooseFiles: () => ask('choose-files', null),
  isOnDisk: (file) => pathOf(file) !== '',
  readDropped: (files) => ask('read-dropped', Array.from(files, pathOf)),
  takeWaitingFiles: () => ask('take-waiting-files', null),
  chooseExportTarget: (suggestedName) => ask('choose-export-target', suggestedName),
  saveFile: (file) => ask('save-file', file),
  readyToClose: (saved) => ask('ready-to-close', saved),
  onClosing: (listener) => listen('closing', listener),
  allowTileServer: (origin) => ask('allow-tile-server', origin),
  copyText: (text) => ask('copy-text', text),
  onEngineExit: (listener) => listen('engine-exit', listener),
  onMenuCommand: (listener) => listen('menu-command', listener),
  onFilesWaiting: (listener) => listen('files-waiting', listener),
}
contextBridge.exposeInMainWorld('quadrille', bridge)

window.addEventListener('message', ({ source, data, ports }: MessageEvent<EnginePortMessage | null>) => {
  if (source === window && data?.type === 'engine-port')
    ipcRenderer.postMessage(CONNECT_ENGINE, data.engine, [...ports])
})
