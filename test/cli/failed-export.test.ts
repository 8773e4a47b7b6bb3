import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { FileOutput } from '../../cli/node/file-output'
import { writeWhole } from '../../shared/formats/write'
import { CancelledError } from '../../shared/jobs/errors'
import { createJob } from '../../shared/jobs/job'
import { quadrille } from '../support/command'
import { folderWith } from '../support/folder-with'
import { writeLandUse } from '../support/land-use'
import { contentsOf, smallDiskWith } from '../support/small-disk'

const ROOT = path.resolve(import.meta.dirname, '../..')
const COUNTRIES = path.join(ROOT, 'resources/samples/countries.zip')
const OLD = { 'out.shp': 'shapes', 'out.dbf': 'table', 'out.prj': 'system', 'out.qix': 'index' }

afterEach(() => vi.restoreAllMocks())

test.each(['openSync', 'writeSync', 'fsyncSync', 'closeSync', 'renameSync'] as const)(
  'a disk that is full at any %s leaves an old shapefile whole',
  async (step) => {
    const input = path.join(folderWith(), 'tree.lqt')
    await quadrille('convert', writeLandUse(), '--depth', 4, '-o', input)
    const real: any = fs[step]
    const folder = folderWith(OLD)
    let callsLeft = 0
    vi.spyOn(fs, step).mockImplementation((...words) => {
      const isWriting = words[1] === 'wx' || fs.readdirSync(folder).some((name) => name.endsWith('.part'))
      if (!isWriting || --callsLeft !== 0) return real(...words)
      if (step === 'closeSync') real(...words)
      throw Object.assign(new Error('no space'), { code: 'ENOSPC' })
    })
    for (let failing = 1; ; failing++) {
      callsLeft = failing
      const { code, errors } = await quadrille('convert', input, '-o', path.join(folder, 'out.shp'), '--overwrite')
      const hasFailed = callsLeft <= 0
      callsLeft = 0
      if (!hasFailed) {
        expect([code, failing > 3]).toEqual([0, true])
        expect(fs.readdirSync(folder).sort()).toEqual(['out.cpg', 'out.dbf', 'out.prj', 'out.shp', 'out.shx'])
        return
      }
      expect([code, errors]).toEqual([1, expect.stringMatching(/out\.\w+ cannot be written: the disk is full/)])
      expect(contentsOf(folder)).toEqual(OLD)
    }
  },
)

test.each([
  ['is cancelled while the disk is busy', () => {}, CancelledError],
  ['is cancelled just as the disk is done', (done) => done(null), CancelledError],
  ['finds the disk full only then', (done) => done(Object.assign(new Error(), { code: 'ENOSPC' })), /disk is full/],
])('a large export that has written everything and %s leaves the old files whole', async (_, answer, error) => {
  const folder = folderWith(OLD)
  const cancel = new AbortController()
  vi.spyOn(fs, 'fsync').mockImplementation((_, done) => {
    if (error === CancelledError) cancel.abort()
    answer(done)
  })
  const output = new FileOutput(path.join(folder, 'out.shp'), { overwrite: true })
  const job = createJob({ signal: cancel.signal })
  const write = async () => (await output.open()).write(new Uint8Array(1 << 22))
  await expect(writeWhole(output, job, write)).rejects.toThrow(error)
  expect(contentsOf(folder)).toEqual(OLD)
})

test.for(['shp', 'lqt', 'tif', 'gpkg'])(
  'a real disk that fills up leaves an old .%s whole',
  async (ending, context) => {
    const old = { ...OLD, [`out.${ending}`]: 'old' }
    const folder = smallDiskWith(old, context)
    const room = fs.statfsSync(folder).bavail
    const words = ['--field', 'name', '--depth', ending === 'shp' || ending === 'gpkg' ? 8 : 12, '--overwrite']
    const { code, errors } = await quadrille('convert', COUNTRIES, '-o', path.join(folder, `out.${ending}`), ...words)
    expect([code, errors]).toEqual([1, expect.stringMatching(/out\.\w+ cannot be written: the disk is full/)])
    expect(contentsOf(folder)).toEqual(old)
    expect(fs.statfsSync(folder).bavail).toBe(room)
  },
)

const onPosix = test.skipIf(process.platform === 'win32')

onPosix('a private file is still private once it is replaced', async () => {
  const file = path.join(folderWith({ 'out.csv': 'old' }), 'out.csv')
  fs.chmodSync(file, 0o600)
  expect((await quadrille('convert', writeLandUse(), '--depth', 4, '-o', file, '--overwrite')).code).toBe(0)
  expect(fs.statSync(file).mode & 0o777).toBe(0o600)
})

/** The built command, writing some hundred megabytes over out.csv. */
function longExport(folder) {
  const words = ['convert', COUNTRIES, '--depth', '16', '-o', path.join(folder, 'out.csv'), '--overwrite']
  return [path.join(ROOT, 'out/cli/quadrille.js'), ...words]
}

onPosix.each(['SIGINT', 'SIGKILL'] as const)('an export that meets %s leaves the old file whole', async (signal) => {
  const folder = folderWith({ 'out.csv': 'old' })
  const child = spawn(process.execPath, longExport(folder), { stdio: 'ignore' })
  const exit = once(child, 'exit')
  const isWriting = () => fs.readdirSync(folder).some((name) => fs.statSync(path.join(folder, name)).size > 1000)
  await expect.poll(isWriting, { interval: 5, timeout: 50_000 }).toBe(true)
  child.kill(signal)
  expect(await exit).toEqual([null, signal])
  expect(fs.readFileSync(path.join(folder, 'out.csv'), 'utf8')).toBe('old')
  // Only a process that is killed outright has no chance to remove its partial file.
  expect(fs.readdirSync(folder)).toHaveLength(signal === 'SIGKILL' ? 2 : 1)
})

onPosix('an export that the system cuts short says why, and leaves the old file whole', () => {
  const folder = folderWith({ 'out.csv': 'old' })
  const limited = ['-c', 'ulimit -f 1000 && exec "$@"', 'sh', process.execPath, ...longExport(folder)]
  const { status, stderr } = spawnSync('sh', limited, { encoding: 'utf8' })
  expect([status, stderr]).toEqual([1, expect.stringMatching(/out\.csv cannot be written: the file is larger than/)])
  expect(contentsOf(folder)).toEqual({ 'out.csv': 'old' })
})
