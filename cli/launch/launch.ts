import fs from 'node:fs'
import path from 'node:path'
import { DataError } from '../../shared/jobs/errors'
import { parseArguments, settingsFrom } from '../arguments'
import { sourceFilesAt } from '../node/file-sources'
import { OPEN_PARAMETERS } from '../options'
import { DesktopUnavailable, runDesktop, type Surroundings } from './desktop'
import { serveOnLoopback, type LoopbackOptions, type LoopbackServer } from './loopback-server'
import { readPaths } from './read-paths'

/** A browser keeps stored data by address, so the same port brings the same data back. */
const USUAL_PORT = 41414
const SPARE_PORTS = [41415, 41416, 41417, 0]

/** `quadrille open [--browser] [--port N] [FILE...]`. A server, if one is started, keeps the process alive. */
export async function launchWorkbench(args: string[]): Promise<void> {
  const tell = (line: string): void => console.error(line)
  const server = await launch(args, {
    root: packageRoot(__dirname),
    env: process.env,
    platform: process.platform,
    tell,
  })
  if (server) console.log(`Open ${server.url} in a browser. Press Ctrl+C to stop.`)
}

/** Returns the running server, or null once the desktop app has closed. */
export async function launch(args: string[], surroundings: Surroundings): Promise<LoopbackServer | null> {
  const parsed = parseArguments(args, OPEN_PARAMETERS)
  const { port, browser } = settingsFrom(parsed, OPEN_PARAMETERS)
  const files = parsed.positionals
  // A mistyped name is better told in the terminal where it was typed.
  for (const file of files) sourceFilesAt(file)
  const root = path.join(surroundings.root, 'out/renderer')
  if (!fs.existsSync(path.join(root, 'index.html'))) {
    throw new DataError(`The workbench is not built. Run \`npm run build\` in ${surroundings.root}.`)
  }
  try {
    if (!browser && port === undefined) {
      await runDesktop(
        files.map((file) => path.resolve(file)),
        surroundings,
      )
      return null
    }
  } catch (error) {
    if (!(error instanceof DesktopUnavailable)) throw error
    surroundings.tell(`${error.message}, so Quadrille will run in a browser instead.`)
  }
  const content = { root, files: await readPaths(files, (refusal) => surroundings.tell(refusal)) }
  if (port !== undefined) return serveOnFirstFree([port], content)
  const server = await serveOnFirstFree([USUAL_PORT, ...SPARE_PORTS], content)
  if (server.port !== USUAL_PORT) {
    surroundings.tell(
      `Port ${USUAL_PORT} is in use. What the browser stored under that port will not show on this one.`,
    )
  }
  return server
}

async function serveOnFirstFree(ports: number[], content: Omit<LoopbackOptions, 'port'>): Promise<LoopbackServer> {
  for (const port of ports) {
    try {
      return await serveOnLoopback({ ...content, port })
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error
    }
  }
  throw new DataError(`Port ${ports[0]} is in use or reserved. Choose another with --port.`)
}

/** The bundler decides how deep under out/ this file lies. */
function packageRoot(folder: string): string {
  const parent = path.dirname(folder)
  return fs.existsSync(path.join(folder, 'package.json')) || parent === folder ? folder : packageRoot(parent)
}
