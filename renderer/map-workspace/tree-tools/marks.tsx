import type { ReactNode } from 'react'
import type { WorldPoint } from '../../../shared/engine/protocol'
import type { TreeNode } from '../../../shared/engine/queries/messages'
import { worldPixels } from '../../map/frame'
import { useCamera } from '../../map/map-context'
import { useTreeTools, type Finding } from './state'

type Paths = readonly (readonly WorldPoint[])[]

/** From the bottom up. Each is a class in the style sheet, and the panel's key uses the same ones. */
const LOOKS = ['path', 'vertex', 'edge', 'larger', 'asked', 'line', 'stressed'] as const

type Look = (typeof LOOKS)[number]

const outlinesOf = (nodes: readonly (TreeNode | null)[]): Paths => nodes.flatMap((node) => (node ? [node.outline] : []))

function pathsOf(finding: Finding): Partial<Record<Look, Paths>> {
  if (finding.tool === 'transect') return { line: [finding.course] }
  const [path, last] = [outlinesOf(finding.path.slice(0, -1)), outlinesOf(finding.path.slice(-1))]
  if (finding.tool === 'box') return { larger: last, asked: [finding.outline] }
  const leavesBy = (letters: number): Paths =>
    outlinesOf(finding.neighbours.flatMap(({ direction, leaves }) => (direction.length === letters ? leaves : [])))
  const larger = outlinesOf(finding.neighbours.map(({ sameOrLarger }) => sameOrLarger))
  return { path, vertex: leavesBy(2), edge: leavesBy(1), larger, asked: last }
}

/** Draws what a tool has found over the map. */
export function Marks(): ReactNode {
  const { center, zoom } = useCamera()
  const { finding, stressed, points } = useTreeTools()
  if (!finding) return null
  const scale = worldPixels(zoom)
  const place = ([x, y]: WorldPoint): [number, number] => [(x - center[0]) * scale, (y - center[1]) * scale]
  const paths = { ...pathsOf(finding), stressed }
  return (
    <svg className="highlight" aria-hidden>
      {LOOKS.map((look) => {
        const data = paths[look]?.map((path) => (path.length > 1 ? `M${path.map(place).join('L')}` : '')).join('')
        return (
          <g key={look}>
            {look !== 'path' && <path className="highlight-halo mark-halo" d={data} />}
            <path className={`mark-${look}`} d={data} />
          </g>
        )
      })}
      {finding.tool === 'transect' &&
        points
          .map(place)
          .map(([x, y], index) => (
            <circle key={index} className={index === 0 ? 'mark-start' : 'mark-bend'} cx={x} cy={y} r={4} />
          ))}
    </svg>
  )
}

export function MarkKey({ look }: { look: Look }): ReactNode {
  return (
    <svg className="mark-key" aria-hidden>
      <rect className={`mark-${look}`} x={1} y={1} width={10} height={10} />
    </svg>
  )
}
