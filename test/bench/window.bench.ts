import { writeParcels } from '../support/parcels'
import { Desktop } from './desktop'
import { figure, printTable, scratch, type Suite } from './measure'
import { TOWNS } from './towns'

const MOVES = ['=', '=', 'Right', '=', '=', 'Up', '=', '=', 'Left', '=', '=', '-', '-', 'Down']

async function deepTowns(desktop: Desktop) {
  const rows = []
  const step = async (Step: string, work: () => Promise<unknown>) => {
    const { seconds, longestTask } = await desktop.timed(work)
    const task = longestTask || 'under 50'
    rows.push({ Step, Seconds: seconds, 'Longest task, ms': task, ...(await desktop.memory('peakWorkingSetSize')) })
  }
  await step('Open and draw the towns', () => desktop.open(TOWNS).then(() => desktop.drawn()))
  await desktop.fillRasterize('TOWN_ID', 19)
  await desktop.submit()
  await desktop.until(
    `document.querySelector('.job progress')?.value > 0.1 || document.querySelectorAll('.layer-button').length > 3`,
  )
  await step('Cancel rasterizing', () => desktop.cancel())
  await step('Rasterize at depth 19', () => desktop.rasterize())
  await step('Draw and save the tree', () => desktop.drawn().then(() => desktop.saved(2)))
  await step(`Pan and zoom ${MOVES.length} times`, async () => {
    for (const key of MOVES) {
      await desktop.moveMap(key)
      await desktop.drawn()
    }
  })
  return rows
}

async function parcels(count: number) {
  const file = writeParcels(scratch(''), count)
  return Desktop.with(async (desktop) => {
    const before = (await desktop.memory('peakWorkingSetSize'))['All processes, MB']
    const { seconds, longestTask } = await desktop.timed(() => desktop.open(file).then(() => desktop.drawn()))
    await desktop.saved()
    const memory = await desktop.memory('peakWorkingSetSize')
    const added = memory['All processes, MB'] - before
    return { Parcels: count, Seconds: seconds, 'Longest task, ms': longestTask, ...memory, 'Added, MB': added }
  })
}

export const suite: Suite = {
  title: 'The desktop app with a deep tree and with many polygons',
  needs: ['data', 'display'],
  async run() {
    printTable(await Desktop.with(deepTowns))
    const [few, many] = [await parcels(100_000), await parcels(1_000_000)]
    printTable([few, many])
    const times = (key: 'Seconds' | 'Added, MB') => `${figure(many[key] / few[key])}×`
    console.log(`Ten times the parcels take ${times('Seconds')} the time and add ${times('Added, MB')} the memory.\n`)
  },
}
