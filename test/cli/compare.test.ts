import fs from 'node:fs'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { nodesByRegression } from '../../shared/edge-trees/random-polygon'
import { fitPolynomial, valueAt } from '../../shared/operations/compare/fit'
import { quadrille, reportOf } from '../support/command'
import { scratchFolder } from '../support/files'

const scratch = scratchFolder()
const COUNTRIES = 'resources/samples/countries.zip'
const UNIT = '--extent=0,0,1,1'

async function polygonFile(name: string, ...words: (string | number)[]) {
  await reportOf('polygon', '-o', scratch(name), ...words)
  return scratch(name)
}

function geoJson(name: string, ...geometries: object[]) {
  const features = geometries.map((geometry) => ({ type: 'Feature', properties: {}, geometry }))
  fs.writeFileSync(scratch(name), JSON.stringify({ type: 'FeatureCollection', features }))
  return scratch(name)
}

test('a square gives the counts that can be worked out on paper', async () => {
  const square = await polygonFile('square.gpkg', '--vertices', '0.1,0.1 0.9,0.1 0.9,0.9 0.1,0.9')
  const { methods, edges } = await reportOf('compare', square, UNIT, '--depth', 2)
  expect(edges).toBe(4)
  expect(methods.binary).toMatchObject({ nodes: 21, leaves: 16, height: 2, undecidedPercent: 75 })
  expect(methods.abjn.leavesByKind).toMatchObject({ homogeneous: 4, 'single-edge': 8, 'dont-care': 4 })
  expect(methods['lee-woo']).toMatchObject({ nodes: 5, height: 1, undecidedArea: 0 })
})

test('the report, the CSV and `decompose` agree, on a subset too', async () => {
  const settings = [COUNTRIES, '--field', 'name', '--depth', 7, '--where', "name LIKE 'B%'"]
  const { methods } = await reportOf('compare', ...settings, '-o', scratch('report.csv'))
  const csv = fs.readFileSync(scratch('report.csv'), 'utf8').trim()
  const rows = Papa.parse<{ method: string }>(csv, { header: true, dynamicTyping: true }).data
  expect(rows.map(({ method }) => method)).toEqual(['binary', 'abjn', 'lee-woo'])
  for (const row of rows) {
    const alone = await reportOf('decompose', ...settings, '--method', row.method, '-o', scratch(`${row.method}.lqt`))
    const { nodes, leaves, height, bytes } = alone
    expect(methods[row.method]).toMatchObject({ nodes, leaves, height, bytes })
    expect(row).toMatchObject({ nodes, leaves, height, bytes, ms: methods[row.method].ms })
  }
})

test('the verdict is that of trying every depth, whichever depth is asked for', async () => {
  const star = await polygonFile('star.gpkg', '--edges', 150)
  const reports = []
  for (let depth = 0; depth <= 9; depth++) reports.push(await reportOf('compare', star, UNIT, '--depth', depth))
  const winners = new Set()
  for (const accuracy of [50, 85, 92, 99.9, 100]) {
    const [best] = reports
      .flatMap(({ methods }) => Object.keys(methods).map((method) => ({ method, ...methods[method] })))
      .filter(({ undecidedPercent }) => undecidedPercent <= 100 - accuracy)
      .sort((a, b) => a.bytes - b.bytes)
    winners.add(best.method)
    for (const depth of [0, 8]) {
      const { smallest, methods } = await reportOf('compare', star, UNIT, '--depth', depth, '--accuracy', accuracy)
      expect([smallest, methods[smallest].atAccuracy.bytes]).toEqual([best.method, best.bytes])
    }
  }
  expect(winners.size).toBeGreaterThan(1)
})

test('the page holds the sentence, three trees and two charts, and loads nothing', async () => {
  const layer = await polygonFile('a&b.gpkg')
  const { sentence } = await reportOf('compare', layer, '--depth', 5, '-o', scratch('report.html'))
  const page = fs.readFileSync(scratch('report.html'), 'utf8')
  expect(page).toContain(sentence)
  expect(page.match(/<svg[^>]*role="img"/g)).toHaveLength(5)
  expect(page).not.toMatch(/<script|src=|href=|url\(|NaN|a&b/)
})

test('a layer that is empty or has no edges is named, and so are bad vertices', async () => {
  const empty = await quadrille('compare', geoJson('none.geojson'))
  expect(empty).toMatchObject({ code: 1, errors: expect.stringMatching(/none.*(empty|no features)/) })
  const points = await quadrille('compare', geoJson('wells.geojson', { type: 'Point', coordinates: [1, 2] }))
  expect(points).toMatchObject({ code: 1, errors: expect.stringMatching(/wells has no edges/) })
  for (const vertices of ['0,0 1,1', '0,0 1, 1,1', '0,0 1,x 1,1'])
    expect((await quadrille('polygon', '--vertices', vertices, '-o', scratch('bad.gpkg'))).code).toBe(2)
})

test('a fit finds a known curve, and a known R²', () => {
  const xs = [5, 20, 50, 100, 500]
  const { coefficients } = fitPolynomial(xs, xs.map(nodesByRegression), 2)
  for (const [i, expected] of [15.461, 2.148, 0.136].entries()) expect(coefficients[i]).toBeCloseTo(expected, 6)
  expect(fitPolynomial([0, 1, 2], [0, 2, 1], 1).rSquared).toBeCloseTo(0.25)
})

test("the sweep's fit is within 10% of the paper's", async () => {
  const { nodesFit, runs } = await reportOf('sweep', '-o', scratch('sweep.html'))
  expect(runs).toHaveLength(200)
  for (const n of [20, 50, 100])
    expect(Math.abs(valueAt(nodesFit.coefficients, n) / nodesByRegression(n) - 1)).toBeLessThan(0.1)
  expect(fs.readFileSync(scratch('sweep.html'), 'utf8').match(/<h2>Figure \d+/g)).toHaveLength(4)
})
