import type { ReactNode } from 'react'
import type { BoxContents, Neighbours, Surroundings, TreeNode } from '../../../shared/engine/queries/messages'
import { LEAF_LEGEND } from '../../../shared/operations/compare/figures'
import type { Layer } from '../../project/layer'
import { describeClass } from '../../text/describe-layer'
import { countOf, formatCount, formatRounded, unitOf } from '../../text/numbers'
import { classColorsOf } from '../legend-entries'
import { FindingTable, Swatch } from './finding-table'
import { MarkKey } from './marks'

const QUADRANTS = ['NW', 'NE', 'SW', 'SE']

function describeNode(node: TreeNode): string {
  const { kind } = node
  if (kind === 'inner') return 'Divided'
  if (node.class === null || kind === 'grey' || kind === 'dont-care')
    return kind === 'leaf' ? '' : LEAF_LEGEND[kind].name
  return describeClass({ ...node, class: node.class })
}

function describeLeaves({ leaves, leafCount }: Neighbours): string {
  const kinds = [...new Set(leaves.map(describeNode))]
  return leafCount === 0
    ? ''
    : `${formatCount(leafCount)}: ${kinds.join(', ')}${leafCount > leaves.length ? ', …' : ''}`
}

function PathTable({ path, heading }: { path: TreeNode[]; heading: ReactNode }): ReactNode {
  return (
    <FindingTable
      label="Path from the root"
      headings={[heading, 'Level', 'Quadkey']}
      rows={path.map((node) => ({
        cells: [node.quadkey ? QUADRANTS[Number(node.quadkey.at(-1))] : 'Root', node.level, node.quadkey],
        rings: [node.outline],
      }))}
    />
  )
}

const keyed = (look: 'path' | 'larger' | 'edge' | 'vertex' | 'asked', text: string): ReactNode => (
  <>
    <MarkKey look={look} />
    {text}
  </>
)

export function NeighbourFinding({ layer, found }: { layer: Layer; found: Surroundings }): ReactNode {
  const { path, neighbours } = found
  const leaf = path[path.length - 1]
  return (
    <>
      <p className="finding-bar" role="status">
        <span className="truncate">
          {keyed('asked', `${describeNode(leaf)}, level ${leaf.level}, quadkey ${leaf.quadkey || '(root)'}`)}
        </span>
        <span className="muted truncate">{layer.name}</span>
      </p>
      <div className="finding-columns">
        <PathTable path={path} heading={keyed('path', 'Path')} />
        <FindingTable
          label="Neighbours"
          headings={['Neighbour', keyed('larger', 'Same size or larger'), 'All leaves']}
          rows={neighbours.map((entry) => {
            const { direction, sameOrLarger: node, leaves } = entry
            const across = direction.length === 1 ? 'edge' : 'vertex'
            return {
              cells: [
                keyed(across, `${direction} ${across}`),
                node ? `${describeNode(node)}, level ${node.level}` : 'Outside the grid',
                describeLeaves(entry),
              ],
              rings: leaves.map(({ outline }) => outline),
            }
          })}
        />
      </div>
    </>
  )
}

export function BoxFinding({ layer, found }: { layer: Layer; found: BoxContents }): ReactNode {
  const { path, leaves, classes } = found
  const cell = path[path.length - 1]
  const total = classes.reduce((sum, { area }) => sum + area, 0)
  const colorOf = classColorsOf(layer)
  const unit = unitOf(layer.summary.crs)
  return (
    <>
      <p className="finding-bar" role="status">
        <span>{keyed('asked', `The box meets ${countOf(leaves, 'leaf', 'leaves')}`)}</span>
        <span className="truncate">
          {keyed('larger', `Enclosing cell: level ${cell.level}, quadkey ${cell.quadkey || '(root)'}`)}
        </span>
        <span className="muted truncate">{layer.name}</span>
      </p>
      <div className="finding-columns">
        <PathTable path={path} heading="Path" />
        <FindingTable
          label="Contents"
          headings={['Class', `Area (${unit}²)`, 'Share']}
          rows={classes.map((entry) => ({
            cells: [
              <Swatch key="class" color={colorOf(entry.class)}>
                {describeClass(entry)}
              </Swatch>,
              formatRounded(entry.area, 6),
              `${formatRounded((100 * entry.area) / total)}%`,
            ],
          }))}
        />
      </div>
    </>
  )
}
