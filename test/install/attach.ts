import { spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { chromium, type Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { SOFTWARE_WEBGL } from '../support/browser'

/** For `test.skipIf`: also says why. */
export function lacksDesktop(what: string): boolean {
  const isLacking = process.platform !== 'linux' || !process.env.DISPLAY
  if (isLacking) console.warn(`Skipped ${what}: needs Linux and an X display.`)
  return isLacking
}

/** Starts a program that is stopped when the current test ends. */
export function started(program: string, words: string[], options: SpawnOptions = {}) {
  const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'ignore'], ...options })
  const exited = once(child, 'exit')
  onTestFinished(async () => {
    child.kill()
    await exited
  })
  return child
}

/** Playwright's own launcher needs Node's inspector, which a packaged app has fused off. The page's debugger remains. */
export const debugSwitches = (profile: string) => [
  ...SOFTWARE_WEBGL,
  `--user-data-dir=${profile}`,
  '--remote-debugging-port=0',
]

/** The window of the desktop app that was started with `debugSwitches(profile)`. */
export async function windowOf(profile: string): Promise<Page> {
  const note = path.join(profile, 'DevToolsActivePort')
  const port = () => (fs.existsSync(note) ? Number.parseInt(fs.readFileSync(note, 'utf8')) : 0)
  await expect.poll(port).toBeGreaterThan(0)
  const address = `http://127.0.0.1:${port()}`
  await expect.poll(async () => (await fetch(`${address}/json`)).text()).toContain('"title": "')
  const browser = await chromium.connectOverCDP(address, { noDefaults: true })
  onTestFinished(() => browser.close())
  const [context] = browser.contexts()
  return context.pages()[0] ?? context.waitForEvent('page')
}

export const layerIn = (page: Page, name: string) =>
  page.getByRole('list', { name: 'Layers' }).getByText(name, { exact: true })
