import { readPaths } from '../../cli/launch/read-paths'
import { toWorld } from '../../renderer/map/frame'
import { localEngine, stopwatch } from './local-engine'
import { median, printTable, type Suite } from './measure'
import { TOWNS } from './towns'

/** Boston harbour, where the coast, islands and many small towns meet. The point is on the shore. */
const HARBOUR = toWorld(-71.0497, 42.3601)
const STYLE = { colorBy: 'class', palette: 'categories', outlines: true, color: '#336699' } as const
const VIEW = [-2, -1, 0, 1, 2]

/** Engine time for the 5 × 5 tiles around one place at each zoom, of the towns at depth 19. */
async function timeTiles() {
  const engine = localEngine()
  await engine.call('open', { id: 'towns', files: await readPaths([TOWNS]), options: {} })
  const settings = { field: 'TOWN_ID', depth: 19 }
  const inputs = { input: 'towns' }
  await engine.call('run', { operation: 'convert', inputs, settings, outputId: 'tree', outputName: 'tree' })

  async function timeView(z: number, size: 256 | 512) {
    const [left, top] = HARBOUR.map((share) => Math.floor(share * 2 ** z))
    const times = []
    for (const [x, y] of VIEW.flatMap((down) => VIEW.map((across) => [left + across, top + down]))) {
      if (Math.min(x, y) < 0 || Math.max(x, y) >= 2 ** z) continue
      const elapsed = stopwatch()
      const tile = { z, x, y, size, style: STYLE, theme: 'light' } as const
      if (await engine.call('tile', { id: 'tree', frame: { type: 'earth' }, ...tile })) times.push(elapsed())
    }
    return times
  }

  // Whole passes over all zooms, so that no tile finds its part of the tree still in the processor's cache.
  const passes = []
  for (let pass = 0; pass < 5; pass++) {
    const views = []
    for (let z = 0; z <= 23; z++) views.push({ 256: await timeView(z, 256), 512: await timeView(z, 512) })
    passes.push(views)
  }
  return [
    [0, 6],
    [7, 8],
    [9, 10],
    [11, 12],
    [13, 16],
    [17, 23],
  ].map(([first, last]) => {
    const row = { Zoom: `${first}–${last}` }
    for (const size of [256, 512]) {
      const byPass = passes.map((views) => views.slice(first, last + 1).flatMap((view) => view[size]))
      const byTile = byPass[0].map((_, tile) => median(byPass.map((times) => times[tile])))
      row[`${size} px, median ms`] = median(byTile)
      row[`${size} px, slowest ms`] = Math.max(...byTile)
    }
    return row
  })
}

export const suite: Suite = {
  title: 'Engine time for a map tile of the towns at depth 19',
  needs: ['data'],
  run: async () => printTable(await timeTiles()),
}
