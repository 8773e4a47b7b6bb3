import { writeParcels } from '../support/parcels'
import { Desktop } from './desktop'
import { printTable, scratch, type Suite } from './measure'

const ROUNDS = 200
/** Undo keeps the files of the last 25 rounds, so memory may rise until then. */
const ROUNDS_A_ROW = 25

export const suite: Suite = {
  title: 'Memory over two hundred rounds of import, convert and delete',
  needs: ['display'],
  async run() {
    const file = writeParcels(scratch(''), 4000)
    const rows = await Desktop.with(async (desktop) => {
      const devtools = await desktop.page.context().newCDPSession(desktop.page)
      const measured = []
      for (let round = 1; round <= ROUNDS; round++) {
        await desktop.open(file)
        await desktop.fillRasterize('USE', 10)
        await desktop.rasterize()
        await desktop.drawn()
        await desktop.removeLayer()
        await desktop.removeLayer()
        if (round % ROUNDS_A_ROW > 0) continue
        await devtools.send('HeapProfiler.collectGarbage')
        const heap = (await devtools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20
        const { nodes } = await devtools.send('Memory.getDOMCounters')
        const memory = await desktop.memory('workingSetSize')
        measured.push({ Round: round, ...memory, "Page's heap, MB": heap, 'DOM nodes': nodes })
      }
      return measured
    })
    printTable(rows)
  },
}
