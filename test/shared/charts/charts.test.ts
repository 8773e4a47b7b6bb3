import { expect, test } from 'vitest'
import type { Axis, ChartSpec } from '../../../shared/charts/chart'
import { chartSvg, layOutChart } from '../../../shared/charts/layout'
import { readChart } from '../../../shared/charts/readout'
import { makeScale } from '../../../shared/charts/scale'

const ticks = (axis: Partial<Axis>, low: number, high: number) =>
  makeScale({ label: '', ...axis }, [low, high], [0, 300], 50)
    .ticks.map(({ text }) => text)
    .join(' ')

test('ticks are round numbers that enclose the data', () => {
  expect(ticks({}, 0.03, 0.58)).toBe('0 0.1 0.2 0.3 0.4 0.5 0.6')
  expect(ticks({}, -3000, 41000)).toBe('-10k 0 10k 20k 30k 40k 50k')
  expect(ticks({ whole: true }, 0, 2)).toBe('0 1 2')
  expect(ticks({ scale: 'log' }, 3, 80)).toBe('1 2 5 10 20 50 100')
  expect(ticks({ scale: 'log' }, 1, 4e9)).toBe('1 100 10k 1M 100M 10G')
})

test.each(['line', 'step', 'scatter', 'bar'] as const)('a %s series draws no point that has no place', (kind) => {
  for (const y of [[], [5], [0, 0], [1, NaN, -2, Infinity, 7]])
    for (const scale of ['linear', 'log'] as const) {
      const series = [{ kind, name: 'a', x: y.map((_, i) => i), y }]
      expect(chartSvg({ title: '', x: { label: '' }, y: { label: '', scale }, series }, 300, 200)).not.toMatch(
        /NaN|Infinity/,
      )
    }
})

test('names stay text', () => {
  const name = '"><script>&'
  const series = [{ kind: 'bar' as const, name, color: name, x: [0], y: [1] }]
  const svg = chartSvg(
    { title: name, x: { label: name, categories: [name] }, y: { label: name }, series, legend: true },
    300,
    200,
  )
  expect(svg).not.toContain('<script')
  expect(svg).toContain('>&quot;&gt;&lt;script&gt;&amp;</text>')
})

test('the readout names the nearest point, or the band under the pointer', () => {
  const chart: ChartSpec = {
    title: '',
    x: { label: 'Depth' },
    y: { label: 'Nodes', scale: 'log' },
    series: [
      { kind: 'band', name: 'Water', along: 'x', spans: [[1, 2.5]] },
      { kind: 'line', name: 'Binary', x: [1, 2, 3], y: [5, 2100, 90000] },
    ],
  }
  const layout = layOutChart(chart, 400, 300)
  const at = [layout.x.place(2.1), layout.y.place(2000)] as const
  expect(readChart(chart, layout, ...at)?.lines).toEqual(['Binary', 'Depth: 2', 'Nodes: 2,100'])
  expect(readChart({ ...chart, series: [chart.series[0]] }, layout, ...at)?.lines).toEqual(['Water', 'Depth: 1 to 2.5'])
})
