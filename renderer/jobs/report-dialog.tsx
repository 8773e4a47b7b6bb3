import { useCallback, type ReactNode } from 'react'
import { unitSymbol } from '../../shared/jobs/wording'
import type { ConvertReport } from '../../shared/operations/run-conversion'
import type { TreeReport } from '../../shared/operations/tree-report'
import type { Value } from '../../shared/vector/attribute-table'
import { featuresOf, parseFeatureList } from '../../shared/vector/feature-list'
import { Button } from '../controls/button'
import { DataGrid } from '../controls/data-grid'
import { Dialog } from '../controls/dialog'
import type { LoadCells } from '../controls/use-pages'
import { host } from '../host'
import { operationNamed } from '../project/command-lines'
import { changeLayer, findLayer } from '../project/document'
import { useDialogs, type ShownReport } from '../state/dialogs'
import { selectFeatures, zoomToSelection } from '../state/selection'
import { showBelow } from '../state/tabs'
import { useView } from '../state/view'
import { countOf, roundDecimals } from '../text/numbers'
import { reportError } from './notices'
import './report-dialog.css'

type Row = Readonly<Record<string, unknown>>

interface Listing {
  title: string
  rows: readonly Row[]
  areaUnit?: string
}

const close = (): void => useDialogs.setState({ report: null })
const isRecord = (value: unknown): value is Row => typeof value === 'object' && value !== null && !Array.isArray(value)

/** A measure is rounded for reading. A class's value is the user's own, and stays whole. */
function cellOf(key: string, value: unknown = null): Value {
  if (typeof value === 'number' && /^(area|perimeter|length)/.test(key)) return roundDecimals(value, 5)
  return typeof value === 'object' && value ? JSON.stringify(value) : (value as Value)
}

/** A quadtree's report gives the areas of its classes in its CRS, and not on the ground. */
function areaUnitOf({ crsName, unit }: Partial<TreeReport>): string | undefined {
  return crsName === undefined ? undefined : `square ${unitSymbol(unit)}`
}

/** Every list of records in a report, under its path. */
function tablesIn(part: Row, path: readonly string[] = []): Listing[] {
  return Object.entries(part).flatMap(([key, value]): Listing[] => {
    if (isRecord(value)) return tablesIn(value, [...path, key])
    if (!Array.isArray(value) || value.length === 0 || !value.every(isRecord)) return []
    return [
      { title: [...path, key].join(' '), rows: value, areaUnit: key === 'classes' ? areaUnitOf(part) : undefined },
    ]
  })
}

export function ReportDialog(): ReactNode {
  const shown = useDialogs(({ report }) => report)
  if (!shown) return null
  const { title, request, report } = shown
  const copy = (): void => {
    host
      .copyText(JSON.stringify(report, null, 2))
      .then(close, (error: unknown) => reportError('The report could not be copied', error))
  }
  return (
    <Dialog
      title="Report"
      description={title}
      action="Copy as JSON"
      dismissal="Close"
      wide
      onConfirm={copy}
      onCancel={close}
    >
      <pre className="report-lines">{operationNamed(request.operation).describe(report).join('\n')}</pre>
      <Contested {...shown} />
      {tablesIn(report as Row)
        .reverse()
        .map((listing) => (
          <ReportTable key={listing.title} {...listing} />
        ))}
    </Dialog>
  )
}

function Contested({ request, report }: ShownReport): ReactNode {
  const { contested } = report as Partial<ConvertReport>
  if (!contested?.cells) return null
  const layer = findLayer(request.inputs.input)
  const features =
    layer?.summary.kind === 'vector'
      ? featuresOf(parseFeatureList(contested.list, layer.summary.features, layer.name))
      : []
  const select = (id: string): void => {
    close()
    changeLayer(id, { visible: true })
    selectFeatures(id, features, 'replace', true)
    useView.setState({ workspace: 'map' })
    showBelow('Table')
    void zoomToSelection(id)
  }
  return (
    <div className="report-contested">
      <p className="spacer">
        More than one feature takes {countOf(contested.cells, 'cell')}. Those that share the most are listed below.
      </p>
      {layer && <Button onClick={() => select(layer.id)}>Select all {countOf(features.length, 'feature')}</Button>}
    </div>
  )
}

const VISIBLE_ROWS = 8

function ReportTable({ title, rows, areaUnit }: Listing): ReactNode {
  const load = useCallback<LoadCells>(
    (down, across) => {
      const keys = Object.keys(rows[0]).slice(...across)
      return Promise.resolve(rows.slice(...down).map((row) => keys.map((key) => cellOf(key, row[key]))))
    },
    [rows],
  )
  const columns = Object.entries(rows[0]).map(([name, value]) => ({ name, numeric: typeof value === 'number' }))
  return (
    <section className="report-table">
      <header>
        <h3>{title}</h3>
        <span className="muted">
          {countOf(rows.length, 'row')}
          {areaUnit && `, with areas in ${areaUnit}`}
        </span>
      </header>
      <div style={{ height: 24 * (Math.min(rows.length, VISIBLE_ROWS) + 1) + 12 }}>
        <DataGrid label={title} columns={columns} rowCount={rows.length} load={load} />
      </div>
    </section>
  )
}
