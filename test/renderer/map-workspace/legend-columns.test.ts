import { expect, test } from 'vitest'
import { legendColumns } from '../../../renderer/map-workspace/picture/legend-columns'

const style = { colorBy: 'class', palette: 'categories', color: '#123456' }
const treeOf = (name: string, count: number) => {
  const classes = Array.from({ length: count }, (_, i) => ({ class: i + 1, value: `${name}${i}`, cells: 1 }))
  return { id: name, name, style, opacity: 1, summary: { kind: 'region', grid: { depth: 9 }, classes } }
}
const roads = { id: 'roads', name: 'roads', style, opacity: 1, summary: { kind: 'vector', geometryType: 'line' } }
const textsOf = (layers, height: number, inView = {}) =>
  legendColumns(layers, height, inView).map((column) => column.map(({ text }) => text))

test('a legend that fits lists everything, from the top layer down', () => {
  expect(textsOf([roads, treeOf('a', 3)], 4)).toEqual([['roads', 'a', 'a0', 'a1'], ['a2']])
})

test('only the long list is cut short, and it keeps the classes in view, in order', () => {
  expect(textsOf([treeOf('a', 2000), treeOf('b', 2), roads], 3, { a: ['a1500', 'a7', 'a30', 'a2'] })).toEqual([
    ['a', 'a7', 'a30'],
    ['a1500', 'and 1,997 more', 'b'],
    ['b0', 'b1', 'roads'],
  ])
})
