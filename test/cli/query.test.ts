import fs from 'node:fs'
import path from 'node:path'
import * as turf from '@turf/turf'
import proj4 from 'proj4'
import { expect, test } from 'vitest'
import { quadrille, reportOf } from '../support/command'
import { folderWith } from '../support/folder-with'
import { seededRandom } from '../support/random'

const COUNTRIES = 'resources/samples/countries.zip'

const square = (west, south, side) => [
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([x, y]) => [west + x * side, south + y * side]),
]
const geoJson = (features, epsg?) =>
  JSON.stringify({
    ...turf.featureCollection(features),
    ...(epsg && { crs: { type: 'name', properties: { name: `EPSG:${epsg}` } } }),
  })

/** Two squares side by side on the central meridian of UTM zone 19. */
const PLOTS = geoJson(
  [
    turf.polygon(square(499000, 4649000, 1000), { name: 'west' }),
    turf.polygon(square(500000, 4649000, 1000), { name: 'east' }),
  ],
  32619,
)

function workplace(files = {}) {
  const folder = folderWith({ 'plots.geojson': PLOTS, ...files })
  const at = (name) => path.join(folder, name)
  const run = async (command, input, ...words) => {
    const result = await quadrille(command, path.resolve(folder, input), '-o', at('out.csv'), '--overwrite', ...words)
    return { ...result, lines: result.code ? [] : fs.readFileSync(at('out.csv'), 'utf8').trimEnd().split('\n') }
  }
  const query = (points, ...words) => run('query', 'plots.geojson', '--points', at(points), '--field', 'name', ...words)
  return { at, run, query }
}

test('agrees with Turf on the countries, also a hair from their vertices', async () => {
  const { at, run } = workplace()
  await reportOf('reproject', COUNTRIES, '--crs', 'EPSG:4326', '-o', at('countries.geojson'))
  const { features } = JSON.parse(fs.readFileSync(at('countries.geojson'), 'utf8'))
  const vertices = turf.coordAll(turf.featureCollection(features))
  for (const feature of features) feature.bbox = turf.bbox(feature)
  const random = seededRandom(4)
  const hair = () => random.integer(-1e6, 1e6) * 1e-15
  const points = Array.from({ length: 3000 }, (_, i) => {
    const [x, y] = vertices[random.integer(0, vertices.length - 1)]
    return i % 2 ? [x + hair(), y + hair()] : [random.integer(-179e4, 179e4) / 1e4, random.integer(-89e4, 89e4) / 1e4]
  })
  fs.writeFileSync(at('p.csv'), `x,y\n${points.join('\n')}`)
  const { lines } = await run('query', path.resolve(COUNTRIES), '--points', at('p.csv'), '--field', 'name')
  const expected = points.map(
    (point) => features.findLast((f) => turf.booleanPointInPolygon(point, f))?.properties.name ?? '',
  )
  expect(lines.slice(1).map((line) => line.split(',').slice(2).join().replaceAll('"', ''))).toEqual(expected)
  expect(new Set(expected).size).toBeGreaterThan(100)
})

test('takes longitudes from 0 to 360', async () => {
  const { at, run } = workplace({ 'p.csv': 'lon,lat\n310,-10\n' })
  const { lines } = await run(
    'query',
    path.resolve(COUNTRIES),
    '--points',
    at('p.csv'),
    '--field',
    'name',
    '--where',
    "name = 'Brazil'",
  )
  expect(lines[1]).toBe('310,-10,Brazil')
})

test('writes every row as it came, and gives way to no column named value', async () => {
  const rows = ['id,x,y,value', '007,499999.9990,4649500,1.50', '"a,b",500000.001,4649500,', 'far,1,2,x', 'none,,,y']
  const { lines, errors } = await workplace({ 'p.csv': rows.join('\r\n') }).query('p.csv')
  expect(lines).toEqual(['id,x,y,value_1,value', ...['west', 'east', '', ''].map((tag, i) => `${rows[i + 1]},${tag}`)])
  expect(errors).toMatch(/kept as "value_1"/)
  expect(errors).not.toMatch(/CRS/)
})

test('finds the CRS of the points from their columns, their file or the flag', async () => {
  const { at, query } = workplace({
    'named.csv': 'lon,lat\n-69.001,42\n',
    'plain.csv': 'a,b\n-69.001,42\n',
    'layer.geojson': geoJson([turf.point([-68.999, 42], { n: 1 })]),
    'beside.csv': 'x,y\n-68.999,42\n',
    'beside.prj': 'EPSG:4326',
  })
  const named = await query('named.csv')
  expect([named.lines[1], named.errors]).toEqual(['-69.001,42,west', expect.stringMatching(/taken to be in WGS 84/)])
  const columns = ['--points-x', 'a', '--points-y', 'b']
  expect((await query('plain.csv', ...columns)).errors).toMatch(/No point lies in a feature.*--points-crs/)
  expect((await query('plain.csv', ...columns, '--points-crs', 'EPSG:4326')).lines[1]).toBe('-69.001,42,west')
  expect((await query('layer.geojson')).lines).toEqual(['n,value', '1,east'])
  expect((await query('beside.csv')).lines[1]).toBe('-68.999,42,east')

  await reportOf(
    'tag-points',
    at('plots.geojson'),
    '--points',
    at('layer.geojson'),
    '--field',
    'name',
    '-o',
    at('tagged.shp'),
  )
  expect((await query('tagged.shp')).lines).toEqual(['n,value_1,value', '1,east,east'])
})

test('takes stored trees, and warns wherever a tree may be wrong', async () => {
  const { at, run, query } = workplace({ 'p.csv': 'x,y\n499500,4649500\n500001,4649999\n' })
  const expected = ['x,y,value', '499500,4649500,west', '500001,4649999,east']
  const region = await query('p.csv', '--method', 'region', '--depth', 6)
  expect([region.lines, region.errors]).toEqual([expected, expect.stringMatching(/within a cell of 1 point/)])
  for (const [command, method] of [['convert'], ['decompose', 'lee-woo'], ['decompose', 'abjn']]) {
    const settings = ['--field', 'name', '--depth', 6, ...(method ? ['--method', method] : [])]
    await reportOf(command, at('plots.geojson'), '-o', at('t.lqt'), '--overwrite', ...settings)
    const { lines, errors } = await run('query', 't.lqt', '--points', at('p.csv'))
    expect([lines, errors === '']).toEqual([expected, method === 'lee-woo'])
  }
  expect((await run('query', 't.lqt', '--points', at('p.csv'), '--method', 'lee-woo')).code).toBe(2)
  expect((await run('query', 't.lqt', '--points', at('p.csv'), '--field', 'other')).code).toBe(2)
})

test('says what is missing from an empty layer, a layer without edges and points without coordinates', async () => {
  const { at, run, query } = workplace({
    'names.csv': 'id,name\n1,a\n',
    'blank.csv': 'id,x,y\n1,,\n',
    'p.csv': 'x,y\n1.5,2.5\n',
    'empty.geojson': geoJson([]),
  })
  const failure = (pattern) => ({ code: 1, errors: expect.stringMatching(pattern) })
  expect(await query('names.csv')).toMatchObject(failure(/no known coordinate columns.*--points-x and --points-y/))
  expect(await query('blank.csv')).toMatchObject(failure(/no usable x and y/))
  expect(await query('plots.geojson')).toMatchObject(failure(/holds polygons/))
  expect(await run('query', 'empty.geojson', '--points', at('p.csv'))).toMatchObject(failure(/is empty/))
  expect(await run('decompose', 'empty.geojson')).toMatchObject(failure(/is empty/))
  expect(await run('decompose', 'p.csv')).toMatchObject(failure(/has no edges/))
})

test('a transect has exact borders and ground distances', async () => {
  const { run } = workplace()
  const line = '498500,4649250 500750,4649250 500750,4650500'
  const { lines } = await run('transect', 'plots.geojson', '--field', 'name', '--line', line)
  const rows = lines.slice(1).map((row) => row.split(','))
  expect(rows.map((row) => row[3])).toEqual(['', 'west', 'east', ''])
  // UTM shrinks lengths by 0.9996 along its central meridian.
  for (const [i, onMap] of [500, 1000, 1500, 500].entries()) expect(Number(rows[i][2])).toBeCloseTo(onMap / 0.9996, 3)

  const degrees = [499500, 500500].map((x) => proj4('+proj=utm +zone=19 +datum=WGS84', 'EPSG:4326', [x, 4649500]))
  expect((await run('transect', 'plots.geojson', '--line', degrees.join(' ').replace(/^/, ' '))).errors).toMatch(
    /meets nothing/,
  )
  expect((await run('transect', 'plots.geojson', '--line', '1,2 3')).code).toBe(2)
})

test('an edge tree reports exact areas, and exports its leaves with their kinds and edges', async () => {
  const { at, run } = workplace()
  const made = await reportOf('decompose', at('plots.geojson'), '--field', 'name', '-o', at('t.lqt'))
  expect(made.classes).toEqual(['east', 'west'].map((value) => ({ value, area: expect.closeTo(1e6, 6) })))
  expect(await reportOf('info', at('t.lqt'))).toMatchObject({ ...made, kind: 'edge-tree' })

  const { lines } = await run('convert', 't.lqt', '--include-empty')
  expect(lines[0]).toBe('morton,level,col,row,quadkey,value,west,south,east,north,kind,edges')
  expect(lines.length - 1).toBe(made.leaves)
  expect(new Set(lines.join().match(/\([\d ,]+\)/g)).size).toBe(7)

  await reportOf('convert', at('t.lqt'), '-o', at('leaves.geojson'))
  const { features } = JSON.parse(fs.readFileSync(at('leaves.geojson'), 'utf8'))
  expect(features.filter((f) => f.properties.kind === 'multi-edge').length).toBe(made.leavesByKind['multi-edge'])
  for (const extension of ['gpkg', 'shp']) {
    await reportOf('convert', at('t.lqt'), '-o', at(`leaves.${extension}`))
    expect((await reportOf('info', at(`leaves.${extension}`))).features).toBe(features.length)
  }
})
