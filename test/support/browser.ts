import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import zlib from 'node:zlib'
import { chromium } from 'playwright-core'

export const PROJECT_ROOT = path.resolve(import.meta.dirname, '../..')
export const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--ignore-gpu-blocklist']
/** Leaves the emulated GPU only the canvases, and not the whole window, which saves a third of a test's time. */
export const PLAIN_COMPOSITING = ['--disable-gpu-compositing']

export interface FoundBrowser {
  executablePath: string
  env?: NodeJS.ProcessEnv
}

/** A Chromium for tests: the one in QUADRILLE_BROWSER, the one from npm, an installed one, or Playwright's download. */
export async function findBrowser(): Promise<FoundBrowser> {
  if (process.env.QUADRILLE_BROWSER) return { executablePath: process.env.QUADRILLE_BROWSER }
  if (process.platform === 'linux' && process.arch === 'x64') return packagedBrowser()
  return { executablePath: installedBrowser() ?? downloadedBrowser() }
}

/** Unpacked by us, since the package unpacks its libraries only on AWS, and into a folder that all users share. */
async function packagedBrowser(): Promise<FoundBrowser> {
  const source = path.join(PROJECT_ROOT, 'node_modules/@sparticuz/chromium')
  const { version } = JSON.parse(fs.readFileSync(path.join(source, 'package.json'), 'utf8'))
  const folder = path.join(PROJECT_ROOT, 'node_modules/.cache', `chromium-${version}`)
  if (!fs.existsSync(folder)) await unpack(path.join(source, 'bin'), folder)
  const executablePath = path.join(folder, 'chromium')
  // Chromium otherwise adds this variable on a second thread as it starts. That can move the environment in memory
  // while another thread reads it, and the browser then dies with SIGSEGV.
  const env: NodeJS.ProcessEnv = { ...process.env, FC_FONTATIONS: '1' }
  if (!starts(executablePath)) env.LD_LIBRARY_PATH = path.join(folder, 'lib')
  if (!fs.existsSync('/etc/fonts/fonts.conf')) env.FONTCONFIG_PATH = folder
  return { executablePath, env }
}

async function unpack(archives: string, folder: string) {
  fs.mkdirSync(path.dirname(folder), { recursive: true })
  const draft = fs.mkdtempSync(`${folder}-`)
  await pipeline(
    fs.createReadStream(path.join(archives, 'chromium.br')),
    zlib.createBrotliDecompress({ chunkSize: 1 << 21 }),
    fs.createWriteStream(path.join(draft, 'chromium'), { mode: 0o755 }),
  )
  for (const name of ['swiftshader', 'al2023', 'fonts']) {
    const input = zlib.brotliDecompressSync(fs.readFileSync(path.join(archives, `${name}.tar.br`)))
    execFileSync('tar', ['-x', '--no-same-owner', '-f', '-', '-C', draft], { input })
  }
  fs.writeFileSync(
    path.join(draft, 'fonts.conf'),
    '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
  )
  try {
    fs.renameSync(draft, folder)
  } catch (error) {
    fs.rmSync(draft, { recursive: true })
    // Test files run side by side, so another may have finished first.
    if (!fs.existsSync(folder)) throw error
  }
}

function starts(executable: string) {
  try {
    execFileSync(executable, ['--version'], { stdio: 'ignore' })
    return true
  } catch {
    return false
  }
}

function installedBrowser() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env
  const within = (folders: (string | undefined)[], names: string[]) =>
    folders.flatMap((folder) => (folder ? names.map((name) => path.join(folder, name)) : []))
  return [
    ...within(PATH.split(path.delimiter), ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge']),
    ...['Google Chrome', 'Microsoft Edge', 'Chromium'].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...within(
      [PROGRAMFILES, programFiles32, LOCALAPPDATA],
      ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'],
    ),
  ].find((candidate) => fs.existsSync(candidate))
}

function downloadedBrowser() {
  if (!fs.existsSync(chromium.executablePath())) {
    const installer = path.join(PROJECT_ROOT, 'node_modules/playwright-core/cli.js')
    execFileSync(process.execPath, [installer, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' })
  }
  return chromium.executablePath()
}
