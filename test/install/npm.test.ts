// Installs Quadrille as its users do, away from the checkout and its node_modules.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { findBrowser, PROJECT_ROOT, SOFTWARE_WEBGL } from '../support/browser'
import { electronCommand } from '../support/electron'
import { folderWith } from '../support/folder-with'
import { LAND_USE_PLAN, writeLandUse } from '../support/land-use'
import { debugSwitches, lacksDesktop, layerIn, started, windowOf } from './attach'

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'quadrille-install-'))
afterAll(() => fs.rmSync(home, { recursive: true, force: true }))

/** Without what `npm test` hands down, which would lead npm back to the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(config_(local_)?prefix|package_|lifecycle_)|NODE_)/.test(name),
  ),
)
const run = (cwd: string, program: string, ...words: string[]) =>
  execFileSync(program, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

const INSTALL = ['install', '--prefer-offline', '--no-audit']

/** A folder whose node_modules will hold the package. */
function newProject(name: string): string {
  const project = path.join(home, name)
  fs.mkdirSync(project, { recursive: true })
  fs.writeFileSync(path.join(project, 'package.json'), '{ "type": "module" }')
  return project
}

function installTarball() {
  const project = newProject('project')
  const [{ filename }] = JSON.parse(run(PROJECT_ROOT, 'npm', 'pack', '--json', '--pack-destination', home))
  run(project, 'npm', ...INSTALL, path.join(home, filename))
  return { project, command: path.join(project, 'node_modules/.bin/quadrille') }
}

function installGloballyFromGit() {
  const project = newProject('global/lib')
  const prefix = path.dirname(project)
  run(home, 'npm', ...INSTALL, '--global', '--prefix', prefix, `git+${pathToFileURL(PROJECT_ROOT).href}`)
  return { project, command: path.join(prefix, 'bin/quadrille') }
}

const cellsOf = (letter: string) => LAND_USE_PLAN.join('').split(letter).length - 1

describe.each([
  ['in a project from a tarball', installTarball],
  ['globally from git', installGloballyFromGit],
])('installed %s', (_, install) => {
  let project: string
  let command: string
  beforeAll(() => void ({ project, command } = install()), 900_000)

  test('convert does the main job', () => {
    const folder = folderWith()
    const words = ['convert', writeLandUse(), '-o', 'blocks.csv', '--field', 'USE', '--depth', '3', '--json']
    expect(JSON.parse(run(folder, command, ...words)).classes).toMatchObject([
      { value: 'forest', cells: cellsOf('f') },
      { value: 'lake', cells: cellsOf('l') },
    ])
    expect(fs.readFileSync(path.join(folder, 'blocks.csv'), 'utf8')).toContain('32,2,0,4,2,forest,-28,-4,-24,0')
  })

  test('the examples of docs/library.md compile strictly, and print what the page says', () => {
    const page = fs.readFileSync(path.join(PROJECT_ROOT, 'docs/library.md'), 'utf8')
    const fenced = (kind: string) =>
      [...page.matchAll(new RegExp(`^\`\`\`${kind}\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text).join('')
    const misuse = `// @ts-expect-error\nexport const wrong = () => run('buffer', { input: 'a.lqt' }, { distanse: '1m' })`
    fs.writeFileSync(path.join(project, 'example.ts'), `${fenced('ts')}\n${misuse}`)
    fs.cpSync(path.join(project, 'node_modules/quadrille/resources/samples'), project, { recursive: true })
    const tsc = path.join(PROJECT_ROOT, 'node_modules/.bin/tsc')
    run(project, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'example.ts')
    expect(run(project, process.execPath, 'example.js')).toBe(fenced('text'))
  })

  test('the library exports its documented names and no others', () => {
    const names = run(project, process.execPath, '-p', 'Object.keys(require("quadrille")).sort().join(" ")')
    expect(names.trim()).toBe('CancelledError DataError UsageError blocks rasterize read rows run valueAt write')
  })

  test('alone and with no display, it serves the workbench', async () => {
    const server = started(command, [], { cwd: home, env: { ...env, DISPLAY: '', WAYLAND_DISPLAY: '' } })
    const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')))
    const browser = await chromium.launch({ ...(await findBrowser()), args: SOFTWARE_WEBGL })
    onTestFinished(() => browser.close())
    const page = await browser.newPage()
    await page.goto(address)
    await expect.poll(() => layerIn(page, 'countries by name').count()).toBe(1)
  })

  test.skipIf(lacksDesktop('the installed desktop app'))('with a file, it opens the desktop app on it', async () => {
    const profile = folderWith()
    const quoted = [electronCommand(profile).executablePath, ...debugSwitches(profile)].map((word) => `'${word}'`)
    const runtime = folderWith({ electron: `#!/bin/sh\nexec ${quoted.join(' ')} "$@"` })
    const { dir, base } = path.parse(writeLandUse())
    started(command, [base], { cwd: dir, env: { ...env, ELECTRON_OVERRIDE_DIST_PATH: runtime } })
    const page = await windowOf(profile)
    await expect.poll(() => layerIn(page, 'land-use').count()).toBe(1)
  })
})
