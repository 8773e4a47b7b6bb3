import { inPieces } from '../../shared/engine/pieces'
import type { Channel } from '../../shared/engine/protocol'
import { OPENABLE_EXTENSIONS } from '../../shared/formats/input-formats'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { PROJECT_EXTENSION } from '../../shared/formats/project/manifest'
import type { Host } from './host'
import { pause } from './pause'
import { readFile } from './read-files'

/** A download reads its URL after the click returns, and nothing tells the page when it has finished. */
const DOWNLOAD_GRACE_MS = 60_000

export const browserHost: Host = {
  kind: 'browser',
  connectEngine: async (onExit) => inPieces(startEngineWorker(onExit), pause),
  chooseFiles: async () => Promise.all((await pickFiles()).map(readFile)),
  readDropped: (files) => Promise.all(files.map(readFile)),
  onRefusedFile() {},
  chooseExportTarget: async (name) => ({ name }),
  deliver: (files) => files.forEach(download),
  async saveFile(file) {
    download(file)
    return true
  },
  onClosing(save, isUnsaved) {
    addEventListener('beforeunload', (event) => {
      void save()
      if (isUnsaved()) event.preventDefault()
    })
  },
  // Here the tile fetcher's own policy is the only limit.
  allowTileServer: async () => true,
  copyText: (text) => navigator.clipboard.writeText(text),
  onMenuCommand: () => () => {},
  onOpenFiles(listener) {
    const take = (): void => void takeGivenFiles().then((files) => files.length > 0 && listener(files))
    take()
    window.addEventListener('hashchange', take)
    return () => window.removeEventListener('hashchange', take)
  },
}

/** The files named to `quadrille open`, whose server puts their secret path in the address that it prints. */
async function takeGivenFiles(): Promise<MemoryFile[]> {
  const secret = /^#open=([\w-]+)$/.exec(location.hash)?.[1]
  if (!secret) return []
  history.replaceState(null, '', location.pathname)
  const list = await fetch(`/given/${secret}`)
  // An address from the browser's history holds the secret of a server that has since stopped.
  const names: string[] = list.ok ? await list.json() : []
  return Promise.all(
    names.map(async (name, i) => {
      const response = await fetch(`/given/${secret}/${i}`)
      return { name, bytes: new Uint8Array(await response.arrayBuffer()) }
    }),
  )
}

function startEngineWorker(onExit: (reason: string) => void): Channel<object, unknown> {
  const worker = new Worker(new URL('./engine-worker.ts', import.meta.url), { type: 'module', name: 'engine' })
  const end = (event: ErrorEvent): void => {
    worker.terminate()
    onExit(event.message || 'its script could not be loaded')
  }
  worker.addEventListener('error', end, { once: true })
  return {
    post: (message) => worker.postMessage(message),
    listen: (receive) => worker.addEventListener('message', (event) => receive(event.data)),
  }
}

function pickFiles(): Promise<File[]> {
  const input = document.createElement('input')
  input.type = 'file'
  input.multiple = true
  input.accept = [...OPENABLE_EXTENSIONS, PROJECT_EXTENSION].map((extension) => `.${extension}`).join(',')
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]))
    input.addEventListener('cancel', () => resolve([]))
    input.click()
  })
}

function download({ name, bytes }: MemoryFile): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_GRACE_MS)
}
