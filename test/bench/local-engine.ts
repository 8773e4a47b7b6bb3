import { execSync } from 'node:child_process'
import { EventEmitter } from 'node:events'
import path from 'node:path'
import { EngineClient } from '../../shared/engine/client'

const ROOT = path.resolve(__dirname, '../..')

/** Stands for the main process. */
const parentPort = Object.assign(new EventEmitter(), { postMessage() {} })
let isBuilt = false

export function buildApp() {
  if (!isBuilt) execSync('npm run --silent build:app', { cwd: ROOT, stdio: 'ignore' })
  isBuilt = true
}

/** The desktop app's built engine in this thread, with no copying of messages, so that only its own work is timed. */
export function localEngine(): EngineClient {
  buildApp()
  Object.assign(process, { parentPort })
  require(path.join(ROOT, 'out/main/engine.js'))
  const port = Object.assign(new EventEmitter(), { start() {}, postMessage: (reply) => port.emit('reply', reply) })
  parentPort.emit('message', { data: { type: 'connect' }, ports: [port] })
  return new EngineClient({
    post: (data) => port.emit('message', { data }),
    listen: (receive) => port.on('reply', receive),
  })
}

export function grantExport(file: string) {
  parentPort.emit('message', { data: { type: 'grant', grant: { id: file, path: file, replace: true } } })
  return { name: path.basename(file), grant: file }
}

/** Starts a clock in milliseconds. It gives the lesser of wall and processor time, so other programs do not count. */
export function stopwatch(): () => number {
  const [wall, processor] = [performance.now(), process.cpuUsage()]
  return () => {
    const { user, system } = process.cpuUsage(processor)
    return Math.min(performance.now() - wall, (user + system) / 1000)
  }
}
