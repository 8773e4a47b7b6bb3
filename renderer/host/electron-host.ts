import { unpackError } from '../../shared/jobs/errors'
import type { Bridge, EnginePortMessage, Outcome } from './bridge'
import type { Host } from './host'
import { readFile } from './read-files'

export function createElectronHost(bridge: Bridge): Host {
  let nextEngine = 0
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
      return {
        post: (request) => port.postMessage(request),
        listen(receive) {
          port.addEventListener('message', (event) => receive(event.data))
          port.start()
        },
      }
    },

    async readDropped(files) {
      // A file dragged out of a mail program or an archive viewer may exist only in memory.
      const inMemory = files.filter((file) => !bridge.isOnDisk(file))
      const onDisk = await valueOf(bridge.readDropped(files.filter((file) => !inMemory.includes(file))))
      return [...onDisk, ...(await Promise.all(inMemory.map(readFile)))]
    },

    onOpenFiles(listener) {
      const take = async (): Promise<void> => {
        const files = await valueOf(bridge.takeWaitingFiles())
        if (files.length > 0) listener(files)
      }
      void take()
      return bridge.onFilesWaiting(() => void take())
    },

    chooseFiles: () => valueOf(bridge.chooseFiles()),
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

async function valueOf<Value>(pending: Promise<Outcome<Value>>): Promise<Value> {
  const outcome = await pending
  if ('error' in outcome) throw unpackError(outcome.error)
  return outcome.value
}
