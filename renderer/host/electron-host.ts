import { inPieces } from '../../shared/engine/pieces'
import type { Channel } from '../../shared/engine/protocol'
import type { MemoryFile } from '../../shared/formats/memory-output'
import { DataError, unpackError } from '../../shared/jobs/errors'
import type { Bridge, EnginePortMessage, Offer, OfferedFile, Outcome } from './bridge'
import type { Host } from './host'
import { pause } from './pause'
import { readFile } from './read-files'

export function createElectronHost(bridge: Bridge): Host {
  let nextEngine = 0
  let tellRefusal: ((message: string) => void) | undefined

  async function collect(offer: Promise<Outcome<Offer>>): Promise<MemoryFile[]> {
    const files: MemoryFile[] = []
    const { files: offered, refusals } = await valueOf(offer)
    for (const refusal of refusals) tellRefusal?.(refusal)
    for (const file of offered) files.push(await fetchOffered(file))
    return files
  }

  return {
    kind: 'electron',

    async connectEngine(onExit) {
      const message: EnginePortMessage = { type: 'engine-port', engine: nextEngine++ }
      const { port1: port, port2: enginePort } = new MessageChannel()
      const stopListening = bridge.onEngineExit((engine, reason) => {
        if (engine !== message.engine) return
        stopListening()
        port.close()
        onExit(reason)
      })
      window.postMessage(message, '/', [enginePort])
      const line: Channel<object, unknown> = {
        post: (request) => port.postMessage(request),
        listen(receive) {
          port.addEventListener('message', (event) => receive(event.data))
          port.start()
        },
      }
      return inPieces(line, pause)
    },

    async readDropped(files) {
      // A file dragged out of a mail program or an archive viewer may exist only in memory.
      const inMemory = files.filter((file) => !bridge.isOnDisk(file))
      const onDisk = await collect(bridge.readDropped(files.filter((file) => !inMemory.includes(file))))
      return [...onDisk, ...(await Promise.all(inMemory.map(readFile)))]
    },

    onOpenFiles(listener) {
      const take = async (): Promise<void> => {
        const files = await collect(bridge.takeWaitingFiles())
        if (files.length > 0) listener(files)
      }
      void take()
      return bridge.onFilesWaiting(() => void take())
    },

    onRefusedFile: (listener) => void (tellRefusal = listener),
    chooseFiles: () => collect(bridge.chooseFiles()),
    chooseExportTarget: (suggestedName) => valueOf(bridge.chooseExportTarget(suggestedName)),
    // Every target here has a grant, so the engine writes the files itself and returns none.
    deliver() {},
    saveFile: (file) => valueOf(bridge.saveFile(file)),
    onClosing: (save) => void bridge.onClosing(() => void save().then((saved) => bridge.readyToClose(saved))),
    allowTileServer: (origin) => valueOf(bridge.allowTileServer(origin)),
    copyText: (text) => valueOf(bridge.copyText(text)),
    onMenuCommand: (listener) => bridge.onMenuCommand(listener),
  }
}

async function fetchOffered({ name, length, url }: OfferedFile): Promise<MemoryFile> {
  const { ok, body } = await fetch(url, { cache: 'no-store' })
  const cutShort = new DataError(`${name} did not reach the window whole. Open it again.`)
  if (!ok || !body) throw cutShort
  const reader = body.getReader()
  const bytes = new Uint8Array(length)
  let at = 0
  // A response keeps its pipe and buffers until it has been read to its end.
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    bytes.set(piece.value, at)
    at += piece.value.length
  }
  if (at < length) throw cutShort
  return { name, bytes }
}

async function valueOf<Value>(pending: Promise<Outcome<Value>>): Promise<Value> {
  const outcome = await pending
  if ('error' in outcome) throw unpackError(outcome.error)
  return outcome.value
}
