import { spawn, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { UserError } from '../../shared/jobs/errors'
import { STARTED_SIGNAL } from './started-signal'

/** Why there is no desktop window, as the start of a sentence. The workbench is then served to a browser. */
export class DesktopUnavailable extends Error {}

class DesktopFailed extends UserError {}

export interface Surroundings {
  /** The folder that holds package.json and out/. */
  root: string
  env: NodeJS.ProcessEnv
  platform: NodeJS.Platform
  /** Tells the user one line. */
  tell(line: string): void
}

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000

/** Runs the desktop app until the user closes it. */
export async function runDesktop(files: string[], surroundings: Surroundings): Promise<void> {
  const { root, env, platform } = surroundings
  if (platform !== 'win32' && platform !== 'darwin' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    throw new DesktopUnavailable('There is no display')
  }
  // Chromium's own sandbox refuses to run as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  // Editors built on Electron leave ELECTRON_RUN_AS_NODE set in their terminals, and it turns Electron into plain Node.
  await supervise(findElectron(surroundings), [...switches, root, ...files], {
    ...env,
    ELECTRON_RUN_AS_NODE: undefined,
    [STARTED_SIGNAL]: '1',
  })
}

/** The package's own entry would do this too, but it reports a failed download with a stack trace. */
function findElectron(surroundings: Surroundings): string {
  const { root, env, platform } = surroundings
  if (env.ELECTRON_OVERRIDE_DIST_PATH) {
    const name = platform === 'darwin' ? 'Electron.app/Contents/MacOS/Electron' : 'electron'
    return path.join(env.ELECTRON_OVERRIDE_DIST_PATH, name)
  }
  const folder = electronPackage(root)
  const present = downloadedElectron(folder)
  if (present) return present
  surroundings.tell('Downloading Electron, which is needed only once…')
  spawnSync(process.execPath, [path.join(folder, 'install.js')], { env, stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS })
  const downloaded = downloadedElectron(folder)
  if (!downloaded) throw new DesktopUnavailable('Electron could not be downloaded (`npx install-electron` shows why)')
  return downloaded
}

function electronPackage(root: string): string {
  try {
    return path.dirname(createRequire(path.join(root, 'package.json')).resolve('electron/package.json'))
  } catch {
    throw new DesktopUnavailable('The electron package is not installed')
  }
}

function downloadedElectron(folder: string): string | null {
  const read = (name: string): string => fs.readFileSync(path.join(folder, name), 'utf8').trim()
  try {
    const executable = path.join(folder, 'dist', read('path.txt'))
    const isCurrent = read('dist/version').replace(/^v/, '') === JSON.parse(read('package.json')).version
    return isCurrent && fs.existsSync(executable) ? executable : null
  } catch {
    return null
  }
}

function supervise(executable: string, words: string[], env: NodeJS.ProcessEnv): Promise<void> {
  const electron = spawn(executable, words, { env, stdio: ['ignore', 'pipe', 'pipe'] })
  let hasStarted = false
  let wasStopped = false
  // Chromium logs much that is harmless, so its log is shown only after a failure.
  let log = ''
  electron.stdout.on('data', (chunk) => (hasStarted ||= String(chunk).includes(STARTED_SIGNAL)))
  electron.stderr.on('data', (chunk) => (log = (log + String(chunk)).slice(-4000)))
  const stop = (): void => {
    wasStopped = true
    electron.kill()
  }
  process.once('SIGINT', stop).once('SIGTERM', stop)

  return new Promise<void>((resolve, reject) => {
    electron.on('error', (error) => reject(new DesktopUnavailable(`Electron could not start (${error.message})`)))
    electron.on('close', (code, signal) => {
      const ending = `it ended with ${signal ?? `code ${code}`}`
      if (code === 0 || wasStopped) resolve()
      else if (hasStarted) reject(new DesktopFailed(`The desktop app stopped: ${ending}.\n${log}`.trim()))
      else reject(new DesktopUnavailable(`Electron could not start (${causeIn(log) || ending})`))
    })
  }).finally(() => process.off('SIGINT', stop).off('SIGTERM', stop))
}

/** The most telling line of Chromium's log, without its "[process:time:level:source]" prefix. */
function causeIn(log: string): string {
  const lines = log.trim().split(/\r?\n/)
  const line = lines.find((candidate) => /FATAL|display/i.test(candidate)) ?? lines[lines.length - 1]
  return line.replace(/^\[.*?\]\s*/, '').replace(/\.$/, '')
}
