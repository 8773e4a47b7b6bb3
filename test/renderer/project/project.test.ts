import { expect, test } from 'vitest'
import { commandLinesFor, exportCommandLines } from '../../../renderer/project/command-lines'
import { addLayer, changeLayer, moveLayer, removeLayer, useDocument } from '../../../renderer/project/document'
import { groupFiles } from '../../../shared/formats/group-files'
import { fileLayer, resultLayer } from '../layers'

test('a drop splits into main files with their sidecars, and strays', () => {
  const names = ['a.dbf', 'A.SHP', 'a.shp.xml', 'a.b.shp', 'a.b.dbf', 'c.zip', 'lone.dbf', 'lone.prj']
  const groups = groupFiles(names.map((name) => ({ name, bytes: new Uint8Array() })))
  expect(groups.map((group) => group.map(({ name }) => name))).toEqual([
    ['A.SHP', 'a.dbf', 'a.shp.xml'],
    ['a.b.shp', 'a.b.dbf'],
    ['c.zip'],
    ['lone.dbf', 'lone.prj'],
  ])
})

test('edits leave earlier states of the document as they were', () => {
  const order = () => useDocument.getState().layers.map(({ name }) => name)
  for (const id of ['1', '2', '3']) addLayer({ ...fileLayer('x'), id }, fileLayer('x'))
  const before = useDocument.getState()
  const copy = structuredClone(before)
  expect(order()).toEqual(['x (3)', 'x (2)', 'x'])
  expect(new Set(before.layers.map(({ style }) => style.color)).size).toBe(3)
  moveLayer('3', 9)
  moveLayer('1', -1)
  changeLayer('2', { name: 'y' })
  expect(order()).toEqual(['x', 'y', 'x (3)'])
  removeLayer('1')
  expect(order()).toEqual(['y', 'x (3)'])
  expect(before).toEqual(copy)
})

test('the command line of a result makes its inputs first', () => {
  const snap = resultLayer('towns by id', { input: fileLayer('towns', { options: { layer: 'west' } }) }, { depth: 9 })
  const result = resultLayer('r', { input: fileLayer("it's; here"), snap }, { field: 'A B', rule: 'center' })
  expect(commandLinesFor(result.origin as any, 'r.lqt').split('\n')).toEqual([
    'quadrille convert towns.zip -o towns-by-id.lqt --depth 9 --layer west',
    String.raw`quadrille convert 'it'\''s; here.zip' --snap towns-by-id.lqt -o r.lqt --field 'A B'`,
  ])
  expect(exportCommandLines(fileLayer('tree'), 't.csv', { includeEmpty: true })).toBe(
    'quadrille convert tree.zip -o t.csv --include-empty',
  )
})
