import type { ReactNode } from 'react'
import type { Summary } from '../../shared/datasets/summary'
import { METHOD_NAMES } from '../../shared/edge-trees/edge-tree'
import { cellSize } from '../../shared/grid/grid'
import { Button } from '../controls/button'
import { CommandLine } from '../controls/command-line'
import { Facts, Warnings, type Fact } from '../controls/facts'
import { EmptyState, Fold } from '../controls/panel'
import { commandLinesFor, fileOf, operationNamed } from '../project/command-lines'
import type { Recipe } from '../project/layer'
import { changeReading } from '../project/open-files'
import { useSelectedLayer } from '../state/view'
import { describeContents, describeCrs, isDrawable } from '../text/describe-layer'
import { formatBytes, formatCoordinate, formatCount, formatRounded, unitOf } from '../text/numbers'

const SIDES = ['West', 'South', 'East', 'North']

export function LayerDetails(): ReactNode {
  const layer = useSelectedLayer()
  if (!layer) return <EmptyState>Open a layer to see what it holds and where it came from.</EmptyState>
  const { summary, origin } = layer
  const bounds = (summary.bounds ?? []).map((edge, i): Fact => [SIDES[i], formatCoordinate(edge, summary.crs)])
  return (
    <div className="scrolls stack padded">
      <Warnings warnings={layer.warnings} />
      <Facts
        facts={[
          ['Name', layer.name],
          originFact(layer),
          ...contentFacts(summary),
          ...(isDrawable(summary) ? [['CRS', describeCrs(summary.crs)] as const] : []),
          ...bounds,
        ]}
      />
      {summary.kind === 'file' && (
        <p className="muted">A scene is not drawn on the map. Choose it in the Projection workspace.</p>
      )}
      {origin.type === 'file' && summary.kind !== 'file' && (
        <Button onClick={() => void changeReading(layer.id)}>Reading options…</Button>
      )}
      {origin.type === 'operation' && <CommandLine command={commandLinesFor(origin, fileOf(layer))} />}
      {'fields' in summary && summary.fields.length > 0 && (
        <Fold title={`Fields (${summary.fields.length})`}>
          <Facts facts={summary.fields.map(({ name, type }) => [name, type])} />
        </Fold>
      )}
    </div>
  )
}

function originFact({ origin }: Recipe): Fact {
  if (origin.type === 'file')
    return ['File', [origin.source.files[0].name, origin.options.layer].filter(Boolean).join(', ')]
  const inputs = Object.values(origin.inputs).map(({ name }) => name)
  return ['Made by', `${operationNamed(origin.operation).title} ${inputs.join(', ')}`]
}

function contentFacts(summary: Summary): Fact[] {
  if (summary.kind === 'vector') {
    return [
      ['Features', describeContents(summary)],
      ['Vertices', formatCount(summary.vertices)],
    ]
  }
  if (summary.kind === 'edge-tree') {
    const { method, nodes, leaves, height, bytes, legend, undecidedArea, crs } = summary
    return [
      ['Method', METHOD_NAMES[method]],
      ['Nodes', `${formatCount(nodes)}, of which ${formatCount(leaves)} are leaves`],
      ['Height', String(height)],
      ['Memory', formatBytes(bytes)],
      ['Classes', formatCount(legend.length)],
      ['Undecided', undecidedArea === 0 ? 'None' : `${formatRounded(undecidedArea)} ${unitOf(crs)}²`],
    ]
  }
  if (summary.kind !== 'region') return [['Contents', describeContents(summary)]]
  const { grid, blocks, leaves, classes } = summary
  return [
    ['Blocks', `${formatCount(blocks)}, and ${formatCount(leaves - blocks)} empty`],
    ['Classes', formatCount(classes.length)],
    ['Depth', `${grid.depth} (${formatCount(2 ** grid.depth)} cells a side)`],
    ['Cell size', `${formatRounded(cellSize(grid), 6)} ${unitOf(grid.crs)}`],
  ]
}
