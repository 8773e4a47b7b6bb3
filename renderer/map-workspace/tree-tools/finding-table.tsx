import type { ReactNode } from 'react'
import type { WorldPoint } from '../../../shared/engine/protocol'
import { formatCount } from '../../text/numbers'
import { useTreeTools } from './state'

export interface FindingRow {
  cells: ReactNode[]
  /** What to point out on the map while the row has the pointer or the focus. */
  rings?: WorldPoint[][]
}

const MOST_ROWS = 500

const stress = (stressed: WorldPoint[][] = []): void => useTreeTools.setState({ stressed })

export function FindingTable(props: { label: string; headings: ReactNode[]; rows: FindingRow[] }): ReactNode {
  const { label, headings, rows } = props
  return (
    <div className="finding-table" tabIndex={rows[0]?.rings ? undefined : 0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {headings.map((heading, column) => (
              <th key={column}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody onPointerLeave={() => stress()} onBlur={() => stress()}>
          {rows.slice(0, MOST_ROWS).map(({ cells, rings }, row) => (
            <tr key={row} tabIndex={rings && 0} onPointerEnter={() => stress(rings)} onFocus={() => stress(rings)}>
              {cells.map((cell, column) => (
                <td key={column} title={typeof cell === 'string' ? cell : undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MOST_ROWS && <p className="muted">and {formatCount(rows.length - MOST_ROWS)} more</p>}
    </div>
  )
}

export function Swatch({ color, children }: { color: string; children: string }): ReactNode {
  return (
    <>
      <span className="legend-swatch" style={{ background: color }} />
      {children}
    </>
  )
}
