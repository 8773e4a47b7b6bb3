// Takes a fresh clone to a running program: installs and builds whatever is missing or stale, then runs it.
// It starts before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const inRoot = (...names) => path.join(ROOT, ...names)

const COMMON_SOURCES = ['shared', 'cli', 'package.json', 'package-lock.json', 'tsconfig.json']
const COMMAND_LINE = {
  label: 'the command line',
  script: 'build:cli',
  sources: COMMON_SOURCES,
  outputs: ['out/cli/quadrille.js'],
}
const APP = {
  label: 'the workbench',
  script: 'build:app',
  sources: [...COMMON_SOURCES, 'electron', 'renderer', 'resources', 'electron.vite.config.ts'],
  outputs: ['out/main/index.js', 'out/preload/index.js', 'out/renderer/index.html', 'out/NOTICES.txt'],
}
const LIBRARY = {
  label: 'the library',
  script: 'build:library',
  sources: COMMON_SOURCES,
  outputs: ['out/library/index.js', 'out/library/index.d.ts'],
}

const PACKAGING = 'electron/packaging'

/** Set while this script runs npm, whose `prepare` hook would otherwise build what the command does not need. */
const INSIDE_BOOTSTRAP = 'QUADRILLE_BOOTSTRAP'

const COMMANDS = {
  start(args) {
    prepare([COMMAND_LINE, APP])
    // npm runs scripts in the package's folder, but the user's paths start from where they typed the command.
    if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD)
    return runScript(COMMAND_LINE.outputs[0], ['open', ...args])
  },
  cli(args) {
    prepare([COMMAND_LINE])
    return runScript(COMMAND_LINE.outputs[0], args)
  },
  test(args) {
    prepare([COMMAND_LINE, APP])
    const projects = args.some((word) => word.startsWith('--project')) ? [] : ['--project=unit', '--project=e2e']
    runTool('node_modules/vitest/vitest.mjs', ['run', ...projects, ...args])
  },
  package(args) {
    prepare([APP])
    install(PACKAGING, 'Installing electron-builder')
    const config = `${PACKAGING}/builder-config.mjs`
    runTool(`${PACKAGING}/node_modules/electron-builder/cli.js`, ['--config', config, '--publish', 'never', ...args])
  },
  install: () => prepare([]),
  // npm runs this after installing in a clone, before packing, and when it installs from a git URL.
  prepare() {
    if (process.env[INSIDE_BOOTSTRAP]) return
    unlinkTemporaryClone()
    prepare([COMMAND_LINE, APP, LIBRARY])
  },
}

function prepare(builds) {
  // Vite needs require() of ES modules, which is what the versions in package.json's `engines` have in common.
  if (!process.features.require_module) {
    fail(`Quadrille needs Node ${readJson('package.json').engines.node}, and this is ${process.versions.node}.`)
  }
  install('.', 'Installing dependencies')
  for (const { label, script, sources, outputs } of builds) {
    const built = Math.min(...outputs.map((name) => modified(inRoot(name))))
    if (built <= Math.max(...sources.map((name) => modified(inRoot(name))))) {
      npm(`Building ${label}`, ['run', '--silent', script])
    }
  }
}

/**
 * `npm install --global git+URL` builds a temporary clone with a second npm, which inherits --global. That one sets the
 * half-installed package aside and links the clone in its place, so the install would vanish with the clone.
 */
function unlinkTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: gitSource, npm_config_global_prefix: prefix } = process.env
  if (!gitSource || !prefix) return
  const { name } = readJson('package.json')
  const packages = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules')
  const link = path.join(packages, name)
  if (!fs.existsSync(link) || fs.realpathSync(link) !== fs.realpathSync(ROOT)) return
  const setAside = fs.readdirSync(packages).find((entry) => entry.startsWith(`.${name}-`))
  fs.unlinkSync(link)
  if (setAside) fs.renameSync(path.join(packages, setAside), link)
  else fs.mkdirSync(link)
}

/** Installs what the lock file in that folder lists, unless it is all there. */
function install(project, activity) {
  const { packages } = readJson(path.join(project, 'package-lock.json'))
  const isInstalled = Object.entries(packages).every(([folder, { version, optional }]) => {
    if (folder === '' || optional) return true
    const manifest = path.join(project, folder, 'package.json')
    return fs.existsSync(inRoot(manifest)) && readJson(manifest).version.replace(/^v/, '') === version
  })
  if (!isInstalled) npm(activity, ['ci', '--include=dev', '--loglevel=error'], project)
}

/** The time of the latest change in a file or folder; 0 if it is missing. A folder's own time tells of removed files. */
function modified(file) {
  if (path.basename(file) === 'node_modules') return 0
  const stats = fs.statSync(file, { throwIfNoEntry: false })
  const inside = stats?.isDirectory() ? fs.readdirSync(file).map((name) => modified(path.join(file, name))) : []
  return Math.max(stats?.mtimeMs ?? 0, ...inside)
}

/** Shows npm's output only if it fails, and keeps standard output free for the program itself. */
function npm(activity, words, project = '.') {
  console.error(`${activity}…`)
  // An outer `npm install --global` or `npm pack --dry-run` hands its settings down, and they are not meant for this.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|dry_run)$/i.test(name),
  )
  const env = { ...Object.fromEntries(inherited), [INSIDE_BOOTSTRAP]: '1' }
  // On Windows npm is a batch file, which only a shell can run. The words are our own constants.
  const result = spawnSync(`npm ${words.join(' ')}`, {
    cwd: inRoot(project),
    env,
    shell: true,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  })
  if (result.status === 0) return
  fail(`${result.error?.message ?? result.stdout + result.stderr}\n${activity} failed: \`npm ${words.join(' ')}\`.`)
}

function runTool(script, args) {
  process.exitCode = spawnSync(process.execPath, [inRoot(script), ...args], { cwd: ROOT, stdio: 'inherit' }).status ?? 1
}

/** In this process, so that signals and the exit code need no forwarding. */
function runScript(name, args) {
  process.argv = [process.execPath, inRoot(name), ...args]
  return import(pathToFileURL(inRoot(name)).href)
}

function readJson(name) {
  return JSON.parse(fs.readFileSync(inRoot(name), 'utf8'))
}

function fail(message, code = 1) {
  console.error(message)
  process.exit(code)
}

const [command, ...args] = process.argv.slice(2)
if (!Object.hasOwn(COMMANDS, command))
  fail(`Usage: node cli/bootstrap.mjs ${Object.keys(COMMANDS).join('|')} [ARGS]`, 2)
await COMMANDS[command](args)
