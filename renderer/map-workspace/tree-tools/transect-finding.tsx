import { Download } from 'lucide-react'
import { useMemo, type ReactNode } from 'react'
import type { BandSeries, ChartSpec } from '../../../shared/charts/chart'
import type { DrawnTransect } from '../../../shared/engine/queries/messages'
import { transect } from '../../../shared/operations/queries/transect'
import { Button } from '../../controls/button'
import { Chart } from '../../controls/chart'
import { fileStem } from '../../project/command-lines'
import { exportResult } from '../../project/export-layer'
import { recipeOf, type Layer } from '../../project/layer'
import { describeClass } from '../../text/describe-layer'
import { countOf } from '../../text/numbers'
import { classColorsOf } from '../legend-entries'
import { FindingTable, Swatch } from './finding-table'

/** The name and size of the unit to show distances in. */
function unitOf({ unit, length }: DrawnTransect): [name: string, size: number] {
  return unit === null ? ['units', 1] : length >= 5000 ? ['km', 1000] : ['m', 1]
}

function chartOf(found: DrawnTransect, colorOf: (classNumber: number) => string): ChartSpec {
  const [unit, size] = unitOf(found)
  const bands = new Map<number, BandSeries>()
  for (const stretch of found.stretches) {
    if (stretch.class === 0) continue
    const look = { name: describeClass(stretch), color: colorOf(stretch.class), opacity: 1 }
    const band = bands.get(stretch.class) ?? { kind: 'band', along: 'x', spans: [], ...look }
    band.spans.push([stretch.from / size, stretch.to / size])
    bands.set(stretch.class, band)
  }
  return {
    title: 'Classes along the line',
    x: { label: `Distance (${unit})`, min: 0, max: found.length / size },
    y: { label: '', hidden: true, min: 0, max: 1 },
    series: [...bands.values()],
    legend: false,
  }
}

export function TransectFinding({ layer, found }: { layer: Layer; found: DrawnTransect }): ReactNode {
  const { stretches, length, exact, line } = found
  const colorOf = useMemo(() => classColorsOf(layer), [layer])
  const chart = useMemo(() => chartOf(found, colorOf), [found, colorOf])
  const [unit, size] = unitOf(found)
  // Five digits of the whole length, so that the decimal points line up.
  const decimals = Math.min(Math.max(4 - Math.floor(Math.log10(length / size || 1)), 0), 20)
  const format = (distance: number): string => (distance / size).toFixed(decimals)
  const save = (): Promise<void> =>
    exportResult(
      {
        type: 'operation',
        operation: transect.name,
        inputs: { input: recipeOf(layer) },
        settings: { line: line.join(' ') },
      },
      `${fileStem(layer.name)}-transect.csv`,
    )
  return (
    <>
      <div className="finding-bar">
        <span role="status">
          {format(length)} {unit} in {countOf(stretches.length, 'stretch', 'stretches')},{' '}
          {exact ? 'exact' : 'to the nearest cell'}
        </span>
        <span className="muted truncate">{layer.name}</span>
        <Button icon={Download} onClick={() => void save()}>
          Save CSV
        </Button>
      </div>
      <div className="finding-columns finding-even">
        <Chart chart={chart} />
        <FindingTable
          label="Stretches"
          headings={['Class', `From (${unit})`, `Length (${unit})`]}
          rows={stretches.map((stretch) => ({
            cells: [
              <Swatch key="class" color={colorOf(stretch.class)}>
                {describeClass(stretch)}
              </Swatch>,
              format(stretch.from),
              format(stretch.to - stretch.from),
            ],
          }))}
        />
      </div>
    </>
  )
}
