// Runs code in the built app with no DevTools attached. Playwright's would keep a copy of every file that the page
// fetches, and its own records in the page and the main process, and all of that would count as the app's memory.
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import type * as Electron from 'electron'
import { electronCommand } from '../support/electron'

/** `errors` are the page's uncaught and console errors so far. */
type Main = typeof Electron & { page: Electron.WebContents; errors: string[] }

export class DrivenApp {
  private constructor(private readonly child: ChildProcess) {}

  static async start(profile: string): Promise<DrivenApp> {
    const { executablePath, args } = electronCommand(profile, [], path.join(__dirname, 'driven-app.cjs'))
    const app = new DrivenApp(spawn(executablePath, args, { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] }))
    await app.reply()
    return app
  }

  /** `work` travels as text, so it sees nothing of this module. One call at a time. */
  inMain<Result, Argument>(work: (main: Main, argument: Argument) => Result, argument?: Argument) {
    this.child.send({ source: String(work), argument })
    return this.reply<Awaited<Result>>()
  }

  inPage<Result>(script: string): Promise<Result> {
    return this.inMain(({ page }, script) => page.executeJavaScript(script), script)
  }

  async close() {
    if (!this.child.connected) return
    this.child.disconnect()
    await once(this.child, 'exit')
  }

  private reply<Value>(): Promise<Value> {
    return new Promise((resolve, reject) => {
      const onExit = () => reject(new Error('The app ended.'))
      this.child.once('exit', onExit).once('message', ({ value, error }: { value: Value; error?: string }) => {
        this.child.off('exit', onExit)
        if (error) reject(new Error(error))
        else resolve(value)
      })
    })
  }
}
