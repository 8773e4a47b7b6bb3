// test/install checks the built library, with its types and the examples of its page.
import path from 'node:path'
import { expect, test } from 'vitest'
import { blocks, CancelledError, DataError, rasterize, read, rows, run, UsageError, write } from '../../cli/library'
import { reportOf } from '../support/command'
import { folderWith } from '../support/folder-with'
import { writeLandUse } from '../support/land-use'

test('rasterize reports what the command does, and blocks lists the cells that it counts', async () => {
  const file = writeLandUse()
  const { output, report } = await rasterize(file, { field: 'USE', depth: 5 })
  const words = ['--field', 'USE', '--depth', 5, '-o', path.join(folderWith(), 'a.lqt')]
  expect(report).toEqual(await reportOf('convert', file, ...words))
  expect([...blocks(output)].at(-1)).toMatchObject({ morton: 960, level: 3, value: 'lake', bounds: [-22, -4, -20, -2] })
  expect([...blocks(output)]).toHaveLength(report.blocks)
  expect([...rows(await read(file))]).toEqual([{ USE: 'forest' }, { USE: 'lake' }])
})

test('each kind of failure has its own error', async () => {
  const layer = await read(writeLandUse())
  const taken = path.join(folderWith({ 'a.gpkg': 'kept' }), 'a.gpkg')
  await expect(read('nowhere.shp')).rejects.toThrow(DataError)
  await expect(write(layer, taken)).rejects.toThrow(UsageError)
  await expect(run('bufer', {})).rejects.toThrow('Did you mean buffer?')
  await expect(rasterize(layer, { cellsize: 1 })).rejects.toThrow('Did you mean cellSize?')
  expect(() => [...blocks(layer)]).toThrow(UsageError)

  const controller = new AbortController()
  const options = { signal: controller.signal, onProgress: () => controller.abort(), threads: 1 }
  await expect(rasterize(layer, { depth: 20 }, options)).rejects.toThrow(CancelledError)
})
