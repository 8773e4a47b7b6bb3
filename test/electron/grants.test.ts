import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { Grants } from '../../electron/engine/grants'
import { folderWith } from '../support/folder-with'

function granted(existing, { replace }) {
  const folder = folderWith(existing)
  const reports = []
  const grants = new Grants((message) => reports.push(message))
  grants.add({ id: 'g', path: path.join(folder, 'out.shp'), replace })
  const contents = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]))
  return { folder, grants, reports, contents }
}

async function writeBoth(output) {
  for (const sidecar of [undefined, 'prj']) await (await output.open(sidecar)).write(Buffer.from('new'))
}

test('a grant works once, and nothing else works', () => {
  const { grants, folder } = granted({}, { replace: false })
  expect(() => grants.use(path.join(folder, 'out.shp'))).toThrow('no longer valid')
  expect(grants.use('g').name).toBe(path.join(folder, 'out.shp'))
  expect(() => grants.use('g')).toThrow('no longer valid')
})

test('a sidecar that the dialog never asked about is kept', async () => {
  const { grants, contents } = granted({ 'out.prj': 'old' }, { replace: false })
  const output = grants.use('g')
  await expect(writeBoth(output)).rejects.toThrow(/out\.prj already exists, and this export would replace it/)
  await output.discard()
  expect(contents()).toEqual({ 'out.prj': 'old' })
})

test('replacing the main file replaces its sidecars', async () => {
  const { grants, contents } = granted({ 'out.shp': 'old', 'out.prj': 'old' }, { replace: true })
  const output = grants.use('g')
  await writeBoth(output)
  await output.commit()
  expect(contents()).toEqual({ 'out.shp': 'new', 'out.prj': 'new' })
})

test('every partial file is reported to the main process', async () => {
  const { grants, reports, contents } = granted({}, { replace: false })
  const output = grants.use('g')
  await writeBoth(output)
  const reported = reports.filter(({ type }) => type === 'draft').map((report) => path.basename(report.path))
  expect(new Set(reported)).toEqual(new Set(Object.keys(contents())))
  expect(new Set(reported).size).toBe(2)
  await output.discard()
})
