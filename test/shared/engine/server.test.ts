import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { classColor } from '../../../shared/drawing/palette'
import { EngineClient } from '../../../shared/engine/client'
import { serveEngine } from '../../../shared/engine/server'
import { MemoryOutput } from '../../../shared/formats/memory-output'
import { writeDataset } from '../../../shared/formats/write'
import { CancelledError, DataError, UsageError } from '../../../shared/jobs/errors'
import { createJob } from '../../../shared/jobs/job'
import { NO_THREADS } from '../../../shared/jobs/threads'
import { crsOf, pixelAt, tileAround, tileAt, treeOf, worldPointOf } from '../drawing/scenes'

const EARTH = { type: 'earth' }
const COUNTRIES = [{ name: 'countries.zip', bytes: new Uint8Array(readFileSync('resources/samples/countries.zip')) }]

/** An engine behind a channel that, like a real one, copies each message and delivers it on a later turn. */
function startEngine(host = {}) {
  const ends = {}
  const sent = []
  const deliver = (end, message) => setImmediate((copy) => ends[end](copy), structuredClone(message))
  const post = (message) => deliver('engine', message)
  serveEngine(
    { post: (message) => (sent.push(message), deliver('client', message)), listen: (to) => (ends.engine = to) },
    { threads: NO_THREADS, pause: () => new Promise(setImmediate), ...host },
  )
  return { client: new EngineClient({ post, listen: (to) => (ends.client = to) }), post, sent }
}

async function openTree(client, grid, classAt = (col, row) => Number(col >= 2 && row < 2)) {
  const output = new MemoryOutput('tree.lqt')
  await writeDataset(treeOf(grid, classAt), output, {}, createJob())
  return client.call('open', { id: 'tree', files: output.files, options: {} })
}

const PLAIN_GRID = { extent: [0, 0, 8, 8], depth: 2, crs: null }
const PLANE = { type: 'plane', extent: [0, 0, 8, 8] }
const plainTile = { id: 'tree', frame: PLANE, ...tileAt(0, 0, 0) }
const convert = (settings) => ({
  operation: 'convert',
  inputs: { input: 'countries' },
  settings,
  outputId: 'blocks',
  outputName: 'Country blocks',
})

test('the sample opens, draws with no band, and names the country under a point', async () => {
  const { client } = startEngine()
  expect(await client.call('listLayers', { files: COUNTRIES })).toHaveLength(1)
  // Not awaited: later calls about the same id wait their turn.
  const opening = client.call('open', { id: 'countries', files: COUNTRIES, options: {} })
  const pixels = await client.call('tile', { id: 'countries', frame: EARTH, ...tileAt(0, 0, 0) })
  expect((await opening).earthBounds).toEqual([-180, -90, 180, expect.closeTo(83.6, 1)])
  const alphaAt = (...degrees) => pixelAt(pixels, ...worldPointOf(...degrees).map((v) => Math.floor(256 * v))).alpha
  expect([alphaAt(100, 62), alphaAt(60, -82), alphaAt(-25, -16.5), alphaAt(0, 67)]).toEqual([56, 56, 0, 0])
  expect(pixels.buffer.byteLength).toBe(4 * 256 * 256)

  const inspect = (...degrees) =>
    client.call('inspect', { id: 'countries', frame: EARTH, point: worldPointOf(...degrees), reach: 0 })
  expect(await inspect(28.2, -29.6)).toMatchObject({
    position: [expect.closeTo(28.2), expect.closeTo(-29.6)],
    hit: { kind: 'feature', values: ['Lesotho', '426'] },
  })
  expect((await inspect(-30, 30)).hit).toBeNull()
})

test('a conversion is estimated, kept, drawn, inspected and exported', async () => {
  const { client } = startEngine()
  await client.call('open', { id: 'countries', files: COUNTRIES, options: {} })
  const settings = { field: 'name', depth: 9 }
  expect((await client.call('estimate', { id: 'countries', settings })).grid.depth).toBe(9)
  const { output } = await client.call('run', convert(settings))
  expect(output.summary).toMatchObject({ kind: 'region', name: 'Country blocks' })

  const tile = tileAround(-52, -10, 12)
  const { hit } = await client.call('inspect', { id: 'blocks', frame: EARTH, point: worldPointOf(-52, -10), reach: 0 })
  expect(hit.value).toBe('Brazil')
  const pixels = await client.call('tile', { id: 'blocks', frame: EARTH, ...tile })
  expect(pixelAt(pixels, 128, 128).color).toBe(classColor('categories', hit.class, output.summary.classes.at(-1).class))

  const { files } = await client.call('export', { id: 'blocks', target: { name: 'blocks.lqt' }, options: {} })
  expect((await client.call('open', { id: 'again', files, options: {} })).summary.leaves).toBe(output.summary.leaves)
})

test('tiles are answered during a job, and a cancelled job leaves nothing', async () => {
  const { client } = startEngine()
  await openTree(client, PLAIN_GRID)
  await client.call('open', { id: 'countries', files: COUNTRIES, options: {} })
  const controller = new AbortController()
  let tile
  const onProgress = () => (tile ??= client.call('tile', plainTile).finally(() => controller.abort()))
  const job = client.call('run', convert({ field: 'name', depth: 18 }), { signal: controller.signal, onProgress })
  await expect(job).rejects.toThrow(CancelledError)
  await expect(tile).resolves.not.toBeNull()
  await expect(client.call('tile', { ...plainTile, id: 'blocks' })).rejects.toThrow('No open dataset')
})

test('a block is described in full, and its outline does not jump at the antimeridian', async () => {
  const { client } = startEngine()
  await openTree(client, { extent: [165, -10, 185, 10], depth: 2, crs: crsOf('+proj=longlat +datum=WGS84') })
  const { position, hit } = await client.call('inspect', {
    id: 'tree',
    frame: EARTH,
    point: worldPointOf(-178, 1),
    reach: 0,
  })
  expect(position).toEqual([expect.closeTo(182), expect.closeTo(1)])
  expect(hit).toMatchObject({
    col: 2,
    row: 0,
    level: 1,
    morton: 4,
    quadkey: '1',
    value: 'class 1',
    bounds: [175, 0, 185, 10],
  })
  // A degree of latitude at the equator is 110,574 m.
  expect(hit.sideMetres / 110_574).toBeCloseTo(10, 3)
  const longitudes = hit.outline.map(([x]) => 360 * x - 180)
  expect([Math.min(...longitudes), Math.max(...longitudes)]).toEqual([expect.closeTo(-185), expect.closeTo(-175)])
  expect(hit.outline.at(-1)).toEqual(hit.outline[0])
})

test('a CRS that cannot be transformed opens with a warning and draws on the plane', async () => {
  const { client } = startEngine()
  const loaded = await openTree(client, { ...PLAIN_GRID, crs: crsOf('+proj=unheard_of') })
  expect(loaded).toMatchObject({ earthBounds: null, warnings: [expect.stringContaining('plain plane')] })
  expect(await client.call('tile', { ...plainTile, frame: EARTH })).toBeNull()
  expect(pixelAt(await client.call('tile', plainTile), 200, 50).alpha).toBe(255)
})

test('cancelled tiles are skipped, and every call ends once', async () => {
  const { client, sent } = startEngine()
  await openTree(client, PLAIN_GRID)
  const controller = new AbortController()
  const calls = [0, 1, 2, 3].map((i) => client.call('tile', plainTile, i % 2 ? { signal: controller.signal } : {}))
  controller.abort()
  const outcomes = await Promise.allSettled(calls)
  expect(outcomes.map(({ reason }) => reason instanceof CancelledError)).toEqual([false, true, false, true])
  expect(sent.filter(({ type }) => type !== 'progress').map(({ call }) => call)).toEqual([0, 1, 2, 3, 4])
})

test('a failed open leaves the dataset that had the id, and close removes it', async () => {
  const { client } = startEngine()
  await openTree(client, PLAIN_GRID)
  const files = [{ name: 'broken.lqt', bytes: new Uint8Array(3) }]
  await expect(client.call('open', { id: 'tree', files, options: {} })).rejects.toThrow(DataError)
  expect(await client.call('tile', plainTile)).not.toBeNull()
  await client.call('close', { id: 'tree' })
  await expect(client.call('tile', plainTile)).rejects.toThrow(UsageError)
})

test('a granted export goes to the host, not into the reply', async () => {
  const granted = new MemoryOutput('chosen.csv')
  const { client } = startEngine({ openGrantedOutput: () => granted })
  await openTree(client, PLAIN_GRID)
  const reply = await client.call('export', { id: 'tree', target: { name: 'chosen.csv', grant: 'g' }, options: {} })
  expect(reply.files).toEqual([])
  expect(new TextDecoder().decode(granted.files[0].bytes)).toContain('4,1,2,0,1,class 1')
})

test('malformed messages get errors, and the engine goes on', async () => {
  const { client, post } = startEngine()
  await openTree(client, PLAIN_GRID)
  for (const junk of [null, undefined, 7, 'tile', [], { type: 'cancel' }, { type: 'call' }]) post(junk)
  for (const [name, request] of [
    ['constructor', {}],
    ['tile', null],
    ['tile', { ...plainTile, size: 1e9 }],
    ['tile', { ...plainTile, z: NaN }],
    ['tile', { ...plainTile, frame: { type: 'plane', extent: [0, 0, 0, 0] } }],
    ['open', { id: 'a', files: [{ name: 'a.shp', bytes: 'text' }], options: {} }],
    ['inspect', { id: 'unknown', frame: EARTH, point: [0, 0], reach: 0 }],
    ['run', convert({})],
    ['run', { ...convert({}), operation: 'unknown' }],
    ['export', { id: 'tree', target: { name: 'a.csv', grant: 'g' }, options: {} }],
  ]) {
    await expect(client.call(name, request)).rejects.toThrow(UsageError)
  }
  expect(await client.call('tile', plainTile)).not.toBeNull()
})
