import path from 'node:path'
import { expect, test } from 'vitest'
import { readPaths } from '../../../cli/launch/read-paths'
import { folderWith } from '../../support/folder-with'

async function read(...names) {
  const files = ['a/towns.shp', 'a/towns.DBF', 'a/towns.prj', 'a/film.mp4', 'ab/towns.shp', 'films/film.mp4']
  const folder = folderWith(Object.fromEntries(files.map((name) => [name, name])))
  return readPaths(names.map((name) => path.join(folder, name)))
}

const namesOf = async (...names) => (await read(...names)).map(({ name }) => name).sort()

test('brings sidecars along, each once', async () => {
  expect(await namesOf('a/towns.shp', 'a/towns.prj')).toEqual(['towns.DBF', 'towns.prj', 'towns.shp'])
})

test('keeps files of one name in different folders apart', async () => {
  expect(await namesOf('a/towns.shp', 'ab/towns.shp')).toEqual([
    'a/towns.DBF',
    'a/towns.prj',
    'a/towns.shp',
    'ab/towns.shp',
  ])
})

test('takes only map data from a folder, but any file that is named', async () => {
  expect(await namesOf('a')).toEqual(['towns.DBF', 'towns.prj', 'towns.shp'])
  expect(await namesOf('a/film.mp4')).toEqual(['film.mp4'])
  await expect(read('films')).rejects.toThrow('holds no file that Quadrille can open')
  expect(await namesOf()).toEqual([])
})

test('hands over no memory besides the file’s own bytes', async () => {
  const [{ bytes }] = await read('ab/towns.shp')
  expect(new TextDecoder().decode(bytes.buffer as ArrayBuffer)).toBe('ab/towns.shp')
})

test('leaves out a file that is past a limit, with its sidecars, and reads the others', async () => {
  const folder = folderWith({ 'rows.csv': `x,y\n${'1,2\n'.repeat(11e6)}`, 'rows.prj': '', 'a.geojson': '{}' })
  const refusals: string[] = []
  const files = await readPaths([folder], (refusal) => refusals.push(refusal))
  expect(files.map(({ name }) => name)).toEqual(['a.geojson'])
  expect(refusals).toEqual([expect.stringMatching(/^rows.csv has over 10,000,000 rows/)])
})
