import { benchLayers, convertLayer } from './layers'
import { figure, printTable, race, scratch, type Suite } from './measure'

const DEPTHS = [14, 15, 16, 17, 18, 19]

export const suite: Suite = {
  title: 'Time and memory by depth',
  needs: ['data', 'ogr2ogr', 'time'],
  run() {
    const columns = benchLayers().map((layer) => {
      const costs = race(3, ...DEPTHS.map((depth) => () => convertLayer(layer, scratch('deep.lqt'), '--depth', depth)))
      return costs.map(({ seconds, megabytes }, i) => ({
        [`${layer.name}, s`]: `${figure(seconds)}${i > 0 ? ` (${figure(seconds / costs[i - 1].seconds)}×)` : ''}`,
        [`${layer.name}, MB`]: megabytes,
      }))
    })
    printTable(DEPTHS.map((depth, i) => Object.assign({ Depth: depth }, ...columns.map((column) => column[i]))))
  },
}
