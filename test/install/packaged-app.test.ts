import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { expect, test } from 'vitest'
import { PROJECT_ROOT } from '../support/browser'
import { reportOf } from '../support/command'
import { folderWith } from '../support/folder-with'
import { runTool } from '../support/reference'
import { debugSwitches, lacksDesktop, layerIn, started, windowOf } from './attach'

const TOWNS = path.join(PROJECT_ROOT, 'resources/samples/towns.zip')

/** Types a path into the real save dialog, since nothing can stand in for it inside a packaged app. */
async function saveAs(file: string) {
  const dialog = runTool('timeout', 60, 'xdotool', 'search', '--sync', '--onlyvisible', '--name', '^Export$').trim()
  runTool('xdotool', 'windowfocus', '--sync', dialog, 'key', 'ctrl+a', 'type', file)
  // The dialog ignores Return until it has checked the name.
  const pressReturn = () => runTool('xdotool', 'key', 'Return')
  await expect.poll(() => fs.existsSync(file) || pressReturn(), { interval: 1000 }).toBe(true)
}

async function fusesOf(app: string) {
  const packaging = createRequire(path.join(PROJECT_ROOT, 'electron/packaging/package.json'))
  const { getCurrentFuseWire, FuseV1Options } = packaging('@electron/fuses')
  const states = Object.entries<number>(await getCurrentFuseWire(app))
  return Object.fromEntries(states.map(([fuse, state]) => [FuseV1Options[fuse], String.fromCharCode(state) === '1']))
}

test.skipIf(lacksDesktop('the packaged app'))('the packaged app is hardened and does the main job', async () => {
  const folder = folderWith()
  const words = ['run', 'package', '--', '--linux', 'dir', `--config.directories.output=${folder}`]
  execFileSync('npm', words, { cwd: PROJECT_ROOT, stdio: 'pipe' })
  const unpacked = fs.readdirSync(folder).find((name) => name.endsWith('unpacked'))
  const app = path.join(folder, unpacked, 'quadrille-desktop')
  expect(await fusesOf(app)).toMatchObject({
    RunAsNode: false,
    EnableNodeOptionsEnvironmentVariable: false,
    EnableNodeCliInspectArguments: false,
    EnableEmbeddedAsarIntegrityValidation: true,
    OnlyLoadAppFromAsar: true,
  })

  const profile = folderWith()
  started(app, [...(process.getuid() === 0 ? ['--no-sandbox'] : []), ...debugSwitches(profile), TOWNS])
  const page = await windowOf(profile)
  page.setDefaultTimeout(90_000)
  await layerIn(page, 'towns').waitFor()
  const form = page.getByRole('form', { name: 'Rasterize' })
  await form.getByLabel('Field', { exact: true }).selectOption({ label: 'name' })
  // Deep enough for worker threads, whose script must load from inside the archive.
  await form.getByLabel('Depth', { exact: true }).fill('16')
  await form.getByRole('button', { name: 'Rasterize', exact: true }).click()
  await layerIn(page, 'towns by name').waitFor()

  await page
    .getByRole('banner')
    .getByRole('button', { name: /^Export/ })
    .click()
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('radio', { name: 'Linear quadtree' }).check()
  await dialog.getByRole('button', { name: 'Export', exact: true }).click()
  const [exported, converted] = ['exported.lqt', 'converted.lqt'].map((name) => path.join(folder, name))
  await saveAs(exported)
  await reportOf('convert', TOWNS, '-o', converted, '--field', 'name', '--depth', 16)
  expect(fs.readFileSync(exported).equals(fs.readFileSync(converted))).toBe(true)
})
