import 'fake-indexeddb/auto'
import fs from 'node:fs'
import { Dexie } from 'dexie'
import { expect, test } from 'vitest'
import { PIECE_BYTES } from '../../../shared/engine/pieces'
import { ConflictError, ProjectDatabase } from '../../../renderer/storage/database'
import { packProject, unpackProject } from '../../../renderer/storage/packing'
import { fileLayer, resultLayer } from '../layers'

const style = { colorBy: 'class', palette: 'categories', outlines: true, color: '#112233' } as const
const projectOf = (layers, sections = {}) =>
  packProject(
    'P',
    { layers: layers.map((layer) => ({ ...layer, style, visible: true, opacity: 1, warnings: [] })), sections },
    null,
  )

test('a version 1 database opens', async () => {
  const dump = JSON.parse(fs.readFileSync(new URL('../../fixtures/database-v1.json', import.meta.url), 'utf8'))
  const old = new Dexie('fixture')
  old.version(1).stores({ projects: 'id', blobs: '[project+key], project' })
  await old.table('projects').bulkAdd(dump.projects)
  await old
    .table('blobs')
    .bulkAdd(dump.blobs.map((row) => ({ ...row, bytes: new Uint8Array(Buffer.from(row.bytes, 'base64')) })))
  old.close()
  const database = await ProjectDatabase.open('fixture')
  const { layers } = unpackProject(await database.read((await database.list())[0].id))
  expect(layers.map(({ name }) => name)).toEqual(['land-use by USE', 'land-use'])
})

test('a source is kept once, while anything needs it, and comes back on undo', async () => {
  const database = await ProjectDatabase.open('blobs')
  const towns = fileLayer('towns')
  const tree = resultLayer('tree', { input: towns })
  const keys = []
  for (const [revision, layers] of [[tree, towns], [tree], [], [towns]].entries()) {
    await database.write('p', revision, projectOf(layers))
    keys.push([...(await database.read('p')).blobs.keys()].join())
  }
  expect(keys).toEqual(['source/towns/0', 'source/towns/0', '', 'source/towns/0'])
  await expect(database.write('p', 3, projectOf([]))).rejects.toThrow(ConflictError)
  expect((await database.read('p')).manifest.layers).toHaveLength(1)
})

test('an unknown section is kept whole, with its sources', async () => {
  const database = await ProjectDatabase.open('sections')
  const drawn = { id: 'd', files: [{ name: 'drawn.geojson', bytes: Uint8Array.of(1, 2) }] }
  const sections = { later: { settings: { a: [1, { b: null }] }, sources: { drawn }, more: 7 } }
  await database.write('p', 0, projectOf([], sections))
  expect(unpackProject(await database.read('p')).sections).toEqual(sections)
})

test('a large file is stored in pieces, comes back whole, and leaves none behind', async () => {
  const database = await ProjectDatabase.open('pieces')
  const bytes = new Uint8Array(Buffer.alloc(11 * PIECE_BYTES + 5, 'seventeen letters'))
  const sections = { a: { settings: null, sources: { large: { id: 'l', files: [{ name: 'l.csv', bytes }] } } } }
  await database.write('p', 0, projectOf([], sections))
  await database.write('p', 1, projectOf([], sections))
  expect(Buffer.compare((await database.read('p')).blobs.get('source/l/0'), bytes)).toBe(0)
  await database.write('p', 2, projectOf([]))
  expect((await database.read('p')).blobs.size).toBe(0)
})

test('a newer database is refused untouched', async () => {
  const newer = new Dexie('newer')
  newer.version(2).stores({ other: 'id' })
  ;(await newer.open()).close()
  await expect(ProjectDatabase.open('newer')).rejects.toThrow(/newer Quadrille/)
  expect(await indexedDB.databases()).toContainEqual({ name: 'newer', version: 20 })
})
