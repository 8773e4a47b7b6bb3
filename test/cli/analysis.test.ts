import fs from 'node:fs'
import { area, polygon } from '@turf/turf'
import { expect, test } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { folderWith } from '../support/folder-with'
import { copyOfSamples } from '../support/samples'
import { box, WGS84_PRJ, writeShapefile } from '../support/shapefile'

function square(name: string, [west, south, east, north]: number[], prj?: string) {
  const features = [{ rings: [box(west, south, east, north)], values: [name] }]
  return writeShapefile(folderWith(), { name, prj, fields: [{ name: 'NAME', type: 'C' }], features })
}

test('a vector layer is overlaid whole, also where it leaves the grid of a tree', async () => {
  const [a, b, out] = [square('a', [0, 0, 8, 8]), square('b', [6, 6, 16, 16]), folderWith()]
  await reportOf('convert', a, '-o', `${out}/a.lqt`, '--depth', 3)
  for (const [op, expected] of Object.entries({ intersection: 4, union: 160, difference: 60, xor: 156 })) {
    for (const inputs of [
      [a, b, '--depth', 4],
      [`${out}/a.lqt`, b],
    ]) {
      const { classes } = await reportOf('overlay', ...inputs, '--op', op, '-o', `${out}/o.lqt`, '--overwrite')
      expect(classes).toEqual([{ value: 1, cells: expected, area: expected }])
    }
  }
  const refused = await quadrille('stats', `${out}/a.lqt`, '--depth', 9)
  expect([refused.code, refused.errors]).toEqual([2, expect.stringContaining('--depth does not apply')])
  expect((await quadrille('polygonize', a, '-o', `${out}/p.gpkg`)).errors).toContain('quadrille convert')
})

test('layers that are apart, or cannot be matched, get a message', async () => {
  const here = square('here', [0, 0, 1, 1], WGS84_PRJ)
  const apart = await reportOf('crosstab', here, square('there', [3, 3, 4, 4], WGS84_PRJ), '--depth', 4)
  expect(apart.warnings.join()).toContain('do not overlap')
  const lost = await quadrille('crosstab', here, square('lost', [0, 0, 1, 1]))
  expect([lost.code, lost.errors]).toEqual([1, expect.stringContaining('lost has no CRS')])
})

test('statistics are on the ground, as Turf finds on its sphere', async () => {
  const { classes, bounds } = await reportOf('stats', square('a', [0, 35, 1, 36], WGS84_PRJ), '--depth', 4)
  expect(classes[0].area / area(polygon([box(0, 35, 1, 36)]))).toBeCloseTo(1, 3)
  expect(bounds).toBe('polygons')
})

test('a distance means the same in any unit, and a wrong one is refused', async () => {
  const at = copyOfSamples()
  const grow = (input: string, distance: string) =>
    quadrille('buffer', input, '--depth', 7, '--distance', distance, '-o', at('b.lqt'), '--overwrite', '--json')
  const results = []
  for (const text of ['304.8', '304.8m', '0.3048 KM', '1000ft', '600'])
    results.push((await grow(at('wetlands.zip'), text)).out)
  expect(results.map((out) => out === results[0])).toEqual([true, true, true, true, false])
  for (const text of ['1,5km', '-3', '2 leagues']) expect((await grow(at('wetlands.zip'), text)).code).toBe(2)
  expect((await grow(square('plan', [0, 0, 8, 8]), '1km')).errors).toContain('has no CRS')
})

test('one bad input of a batch does not lose the others', async () => {
  const at = copyOfSamples()
  fs.writeFileSync(at('bad.zip'), 'PK')
  const inputs = ['towns.zip', 'bad.zip', 'wetlands.zip'].map(at)
  const { code, out } = await quadrille('convert', ...inputs, '-o', at('out/'), '--depth', 5, '--json')
  const results = [{ depth: 5 }, { output: null, error: expect.stringContaining('bad.zip') }, { depth: 5 }]
  expect([code, JSON.parse(out)]).toMatchObject([1, { converted: 2, failed: 1, results }])
  expect(fs.readdirSync(at('out'))).toEqual(['towns.lqt', 'wetlands.lqt'])

  const clash = await quadrille('convert', at('towns.zip'), at('out/towns.lqt'), '-o', at('more/{name}.tif'))
  expect([clash.code, fs.existsSync(at('more'))]).toEqual([2, false])
  expect((await quadrille('convert', ...inputs, '-o', at('one.lqt'))).errors).toContain('a folder or a pattern')
})

const CELLS = { name: 'cells', operation: 'convert', inputs: { input: 'land' }, settings: { depth: 6 } }
const AREAS = { name: 'areas', operation: 'stats', inputs: { input: 'cells' } }
const RECIPE = {
  format: 'quadrille-recipe',
  version: 1,
  inputs: { land: { file: 'towns.zip' } },
  steps: [CELLS, AREAS],
}

test('a recipe gives what its commands give, on its own input or another', async () => {
  const at = copyOfSamples()
  fs.writeFileSync(at('r.json'), `\uFEFF${JSON.stringify(RECIPE)}`)
  for (const [name, words] of Object.entries({ towns: [], wetlands: [`land=${at('wetlands.zip')}`] })) {
    await reportOf('convert', at(`${name}.zip`), '-o', at(`${name}.lqt`), '--depth', 6)
    const replayed = await reportOf('run', at('r.json'), ...words, '--keep', at(name))
    expect(replayed).toEqual({
      ...(await reportOf('stats', at(`${name}.lqt`))),
      recipeInputs: { land: at(`${name}.zip`) },
    })
    expect(fs.readFileSync(at(`${name}/cells.lqt`))).toEqual(fs.readFileSync(at(`${name}.lqt`)))
  }
  expect((await quadrille('run', at('r.json'), 'lnd=x.zip')).errors).toContain('Did you mean land?')
})

test('accents in the names of a recipe match however they are stored', async () => {
  const at = copyOfSamples()
  const steps = [{ ...CELLS, inputs: { input: 'fore\u0302t' } }, AREAS]
  fs.writeFileSync(at('r.json'), JSON.stringify({ ...RECIPE, inputs: { 'for\u00eat': {} }, steps }))
  const { recipeInputs } = await reportOf('run', at('r.json'), `fore\u0302t=${at('towns.zip')}`)
  expect(recipeInputs).toEqual({ 'for\u00eat': at('towns.zip') })
})

test.each([
  [{ format: 'other' }, 'not a recipe'],
  [{ version: 2 }, 'Update Quadrille'],
  [{ steps: [{ ...CELLS, settings: { depth: null } }] }, '"depth" is null'],
  [{ steps: [] }, 'at least one step'],
  [{ steps: [AREAS, CELLS] }, 'step 1: "cells" is no input and no earlier step'],
  [{ steps: [CELLS, CELLS] }, 'step 2: the name "cells" is taken'],
  [{ steps: [{ ...CELLS, name: '../up' }] }, 'made of letters'],
  [{ steps: [{ ...CELLS, operation: 'covert' }] }, 'Did you mean convert?'],
  [{ steps: [{ ...CELLS, settings: { depth: 99 } }] }, 'from 0 to 26'],
  [{ steps: [{ ...CELLS, settings: { dept: 9 } }] }, 'Did you mean depth?'],
  [{ steps: [CELLS, AREAS, { ...AREAS, name: 'again', inputs: { input: 'areas' } }] }, 'which "areas" is not'],
])('a faulty recipe is refused: %j', async (change, message) => {
  const file = `${folderWith()}/r.json`
  fs.writeFileSync(file, JSON.stringify({ ...RECIPE, ...change }))
  const { code, errors } = await quadrille('run', file)
  expect([code, errors]).toEqual([1, expect.stringContaining(message)])
})
