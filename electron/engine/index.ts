import os from 'node:os'
import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { MessagePortMain } from 'electron'
import { installNativeCodecs } from '../../cli/node/native-codecs'
import { createWorkerThreads } from '../../cli/node/worker-threads'
import { inPieces } from '../../shared/engine/pieces'
import type { Channel } from '../../shared/engine/protocol'
import { serveEngine } from '../../shared/engine/server'
import type { ToEngineProcess } from '../messages'
import { Grants } from './grants'

const grants = new Grants((message) => process.parentPort.postMessage(message))

const pause = (): Promise<void> => setImmediate()

function serve(port: MessagePortMain): void {
  const line: Channel<object, unknown> = {
    post: (message) => port.postMessage(message),
    listen: (receive) => port.on('message', (event) => receive(event.data)),
  }
  serveEngine(inPieces(line, pause), {
    threads: createWorkerThreads(path.join(__dirname, 'task-worker.js'), os.availableParallelism() - 1),
    pause,
    openGrantedOutput: (id) => grants.use(id),
  })
  port.start()
}

installNativeCodecs()

// Unheard, this signal would end the engine when an export passes the system's limit on the size of a file.
process.on('SIGXFSZ', () => {})

process.parentPort.on('message', ({ data, ports }) => {
  const message: ToEngineProcess = data
  if (message.type === 'connect') serve(ports[0])
  else if (message.type === 'grant') grants.add(message.grant)
  else grants.revoke(message.id)
})
