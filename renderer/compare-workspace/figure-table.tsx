import type { ReactNode } from 'react'
import { leafKindColor } from '../../shared/drawing/palette'
import { METHOD_NAMES, METHODS, type LeafKind } from '../../shared/edge-trees/edge-tree'
import type { ComparisonReport } from '../../shared/operations/compare/comparison'
import { figureRows } from '../../shared/operations/compare/figures'

export function FigureTable({ report }: { report: ComparisonReport }): ReactNode {
  return (
    <table className="compare-table figure" aria-label="Figures">
      <thead>
        <tr>
          <td />
          {METHODS.map((method) => (
            <th key={method} scope="col">
              {METHOD_NAMES[method]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {figureRows(report).map(({ label, kind, cells }) => (
          <tr key={label}>
            <th scope="row">
              {kind && <Swatch kind={kind} />}
              {label}
            </th>
            {cells.map((cell, index) => (
              <td key={index}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

export function Swatch({ kind }: { kind: LeafKind }): ReactNode {
  return <span className="compare-swatch" style={{ background: leafKindColor(kind) }} />
}
