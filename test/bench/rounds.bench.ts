import { writeParcels } from '../support/parcels'
import { Desktop } from './desktop'
import { printTable, scratch, type Suite } from './measure'

/** Chromium's caches take some 300 rounds to fill, so fewer could not tell them from a leak. */
const ROUNDS = 500
const ROUNDS_A_ROW = 50

export const suite: Suite = {
  title: 'Memory over five hundred rounds of import, convert and delete',
  needs: ['display'],
  async run() {
    const file = writeParcels(scratch(''), 4000)
    const rows = await Desktop.with(async (desktop) => {
      const measured = []
      for (let round = 1; round <= ROUNDS; round++) {
        await desktop.open(file)
        await desktop.fillRasterize('USE', 10)
        await desktop.rasterize()
        await desktop.drawn()
        await desktop.removeLayer()
        await desktop.removeLayer()
        if (round % ROUNDS_A_ROW > 0) continue
        await desktop.saved()
        const contents = await desktop.pageContents()
        measured.push({ Round: round, ...(await desktop.memory('workingSetSize')), ...contents })
      }
      return measured
    })
    printTable(rows)
  },
}
