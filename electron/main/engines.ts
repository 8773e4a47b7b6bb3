import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { utilityProcess, type MessagePortMain, type UtilityProcess } from 'electron'
import type { FromEngineProcess, ToEngineProcess } from '../messages'

/** The utility processes that serve one page. */
export class Engines {
  private readonly running = new Map<UtilityProcess, { drafts: Set<string> }>()

  /** `onExit` is called if the engine dies, but not after `stop`. */
  start(port: MessagePortMain, onExit: (reason: string) => void): void {
    const engine = utilityProcess.fork(path.join(__dirname, 'engine.js'), [], { serviceName: 'Quadrille engine' })
    const drafts = new Set<string>()
    this.running.set(engine, { drafts })
    engine.on('message', (message: FromEngineProcess) => {
      if (message.type === 'draft') drafts.add(message.path)
      if (message.type === 'used') for (const other of this.running.keys()) tell(other, { ...message, type: 'revoke' })
    })
    // The exit that follows a fatal error reports it. An 'error' with no listener would be thrown in this process.
    engine.on('error', () => {})
    engine.once('exit', (code) => {
      removeFiles(drafts)
      if (this.running.delete(engine)) onExit(`its process ended with code ${code}`)
    })
    tell(engine, { type: 'connect' }, [port])
  }

  /** Lets an engine write once to a path, and returns the word by which the page refers to it. */
  async grant(file: string, { replace }: { replace: boolean }): Promise<string> {
    const id = randomUUID()
    // The page's export travels on another port, so it could overtake a grant that was merely sent.
    const receipts = [...this.running.keys()].map((engine) => {
      tell(engine, { type: 'grant', grant: { id, path: file, replace } })
      return receipt(engine, id)
    })
    await Promise.all(receipts)
    return id
  }

  stop(): void {
    const stopping = [...this.running]
    this.running.clear()
    for (const [engine, { drafts }] of stopping) {
      if (!engine.kill()) engine.once('spawn', () => engine.kill())
      // When the app is quitting, it is gone before the engine's exit is reported.
      removeFiles(drafts)
    }
  }
}

function tell(engine: UtilityProcess, message: ToEngineProcess, ports?: MessagePortMain[]): void {
  engine.postMessage(message, ports)
}

function receipt(engine: UtilityProcess, id: string): Promise<void> {
  return new Promise((resolve) => {
    const onMessage = (message: FromEngineProcess): void => {
      if (message.type === 'granted' && message.id === id) finish()
    }
    const finish = (): void => {
      engine.off('message', onMessage).off('exit', finish)
      resolve()
    }
    engine.on('message', onMessage).on('exit', finish)
  })
}

function removeFiles(files: Iterable<string>): void {
  for (const file of files) {
    try {
      fs.rmSync(file, { force: true })
    } catch (error) {
      console.error(`The partial file ${file} could not be removed: ${String(error)}`)
    }
  }
}
