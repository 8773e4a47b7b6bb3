import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launch } from '../../../cli/launch/launch'
import { STARTED_SIGNAL } from '../../../cli/launch/started-signal'
import { DataError, UsageError } from '../../../shared/jobs/errors'
import { folderWith } from '../../support/folder-with'

/** An installer that "downloads" a shell script as Electron. */
const installerOf = (script) => `
  const fs = require('fs')
  process.chdir(__dirname)
  fs.mkdirSync('dist')
  fs.writeFileSync('dist/electron', ${JSON.stringify(`#!/bin/sh\n${script}`)}, { mode: 0o755 })
  fs.writeFileSync('dist/version', '1.0.0')
  fs.writeFileSync('path.txt', 'electron')`

function project({ installer = 'throw new Error("offline")', env = { DISPLAY: 'stand-in' } as object } = {}) {
  const root = folderWith({
    'package.json': '{}',
    'out/renderer/index.html': 'the page',
    'node_modules/electron/package.json': '{"version":"1.0.0"}',
    'node_modules/electron/install.js': installer,
    'my towns.lqt': '',
  })
  const told = []
  async function run(...args) {
    const server = await launch(args, { root, env: { ...env }, platform: 'linux', tell: (line) => told.push(line) })
    if (server) onTestFinished(() => server.close())
    return server
  }
  return { root, told, run, fallbacks: () => told.filter((line) => line.includes('browser instead')) }
}

const pageOf = async (server) => (await fetch(server.url)).text()

test('with no display, it says so and serves the workbench without downloading anything', async () => {
  const { run, told, fallbacks } = project({ env: {} })
  expect(await pageOf(await run())).toBe('the page')
  expect(fallbacks()).toEqual(['There is no display, so Quadrille will run in a browser instead.'])
  expect(told.join()).not.toContain('Downloading')
})

test('when Electron cannot be downloaded, it says so in one line and serves the workbench', async () => {
  const { run, fallbacks } = project()
  expect(await pageOf(await run())).toBe('the page')
  expect(fallbacks()).toEqual([expect.stringMatching(/^Electron could not be downloaded[^\n]*$/)])
})

test('a second server takes another port and warns of what that means', async () => {
  const { run, told } = project()
  const [first, second] = [await run('--browser'), await run('--browser')]
  expect(second.port).not.toBe(first.port)
  expect(told.at(-1)).toMatch(/is in use/)
  await expect(run('--port', String(first.port))).rejects.toThrow(`Port ${first.port} is in use`)
})

test('refuses a missing file and a wrong option before it starts anything', async () => {
  const { run, told } = project()
  await expect(run('nowhere.shp')).rejects.toThrow(DataError)
  await expect(run('--browse')).rejects.toThrow(UsageError)
  await expect(run('--port', '70000')).rejects.toThrow(UsageError)
  expect(told).toEqual([])
})

describe.skipIf(process.platform === 'win32')('with a shell script standing in for Electron', () => {
  test('downloads it once, and starts it on the app and the files', async () => {
    const { root, run, told } = project({ installer: installerOf('printf "%s\\n" "$@" >"$0.words"') })
    const file = path.join(root, 'my towns.lqt')
    expect(await run()).toBeNull()
    expect(await run(path.relative('.', file))).toBeNull()
    expect(told).toEqual([expect.stringMatching(/^Downloading Electron/)])
    const words = fs.readFileSync(path.join(root, 'node_modules/electron/dist/electron.words'), 'utf8')
    expect(words.trim().split('\n')).toEqual([...(process.getuid() === 0 ? ['--no-sandbox'] : []), root, file])
  })

  test('gives the cause and serves the workbench when it cannot start', async () => {
    const script = 'echo "[1:FATAL:zygote.cc(1)] No usable sandbox." >&2; echo "a stack frame" >&2; exit 133'
    const { run, fallbacks } = project({ installer: installerOf(script) })
    expect(await pageOf(await run())).toBe('the page')
    expect(fallbacks()).toEqual([expect.stringMatching(/^Electron could not start \(No usable sandbox\), so/)])
  })

  test('reports a later failure, and starts no server', async () => {
    const { run, fallbacks } = project({ installer: installerOf(`echo ${STARTED_SIGNAL}; exit 3`) })
    await expect(run()).rejects.toThrow('The desktop app stopped: it ended with code 3.')
    expect(fallbacks()).toEqual([])
  })
})
