// The fixtures are files as a release wrote them. Never write one again: a new version gets a new fixture.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { read, valueAt } from '../../cli/library'
import { decodeProject } from '../../shared/formats/project/file'
import { reportOf } from '../support/command'
import { folderWith } from '../support/folder-with'

const fixture = (name: string) => path.join(import.meta.dirname, '../fixtures', name)

/** In squares of a degree, from 28° W and 4° N. The café overlaps the forest and the lake. */
const PLAN = ['ffff....', 'f..f....', 'f..f....', 'ffff....', 'ffffllll', 'ffccccll', 'ffffllll', 'ffff....']

test.each(['region-v1.lqt', 'edge-tree-v1.lqt', 'region-v1.chain'])('%s opens with every cell', async (name) => {
  const tree = await read(fixture(name))
  const letterAt = (col, row) => String(valueAt(tree, col - 27.5, 3.5 - row) ?? '.')[0]
  expect(PLAN.map((line, row) => line.replace(/./g, (_, col) => letterAt(col, row)))).toEqual(PLAN)
  expect(await reportOf('info', fixture(name))).toMatchObject({
    crs: 'EPSG:4326',
    extent: [-28, -4, -20, 4],
    field: 'use',
    classes: [
      { value: 'café', area: 4 },
      { value: 'forest', area: 26 },
      { value: 'lake', area: 10 },
    ],
  })
})

test('recipe-v1.json runs', async () => {
  const { classes } = await reportOf('run', fixture('recipe-v1.json'), '-o', path.join(folderWith(), 'wet.lqt'))
  expect(classes).toEqual([{ value: 'wet', cells: 10, area: 10 }])
})

// The tests of the project file and of the database open their manifests.
test.each([
  ['project-v1.quadrille', (bytes) => [...decodeProject(bytes, 'a').blobs]],
  ['database-v1.json', (bytes) => JSON.parse(bytes).blobs.map((row) => [row.key, Buffer.from(row.bytes, 'base64')])],
])('the tree stored in %s opens', async (name, blobsOf) => {
  const [, bytes] = blobsOf(fs.readFileSync(fixture(name))).find(([key]) => key.startsWith('tree/'))
  const tree = await read([{ name: 'stored.lqt', bytes }])
  expect([-27.5, -26, -21].map((x) => valueAt(tree, x, x < -24 ? 2 : -1))).toEqual(['forest', undefined, 'lake'])
})
