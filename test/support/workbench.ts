import path from 'node:path'
import { chromium, type Page } from 'playwright-core'
import { serveOnLoopback } from '../../cli/launch/loopback-server'
import { findBrowser, PROJECT_ROOT, SOFTWARE_WEBGL } from './browser'

export interface WorkbenchOptions {
  colorScheme?: 'light' | 'dark'
  viewport?: { width: number; height: number }
  deviceScaleFactor?: number
  /** A folder for the browser's storage. Stored projects come back given the same profile and port. */
  profile?: string
  port?: number
  /** For Chromium. */
  switches?: string[]
  /** Runs before the page loads. */
  prepare?: (page: Page, origin: string) => Promise<unknown>
}

export interface OpenWorkbench {
  page: Page
  /** Uncaught errors and console errors so far, which include breaches of the content security policy. */
  errors: string[]
  close: () => Promise<void>
}

/** Serves the built page (`npm run build:app`) on loopback and opens it in headless Chromium. */
export async function openWorkbench(options: WorkbenchOptions = {}): Promise<OpenWorkbench> {
  const {
    profile = '',
    port = 0,
    prepare,
    switches = [],
    viewport = { width: 1440, height: 900 },
    ...emulation
  } = options
  const context = await chromium.launchPersistentContext(profile, {
    ...(await findBrowser()),
    ...emulation,
    viewport,
    args: [...SOFTWARE_WEBGL, ...switches, '--disable-quic'],
  })
  const server = await serveOnLoopback({ root: path.join(PROJECT_ROOT, 'out/renderer'), port })
  const page = context.pages()[0] ?? (await context.newPage())
  const errors = collectErrors(page)
  await prepare?.(page, new URL(server.url).origin)
  await page.goto(server.url)
  return {
    page,
    errors,
    async close() {
      await context.close()
      await server.close()
    },
  }
}

export function collectErrors(page: Page): string[] {
  const errors: string[] = []
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  return errors
}
