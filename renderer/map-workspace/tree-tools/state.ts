import { create } from 'zustand'
import type { DatasetId, Frame, WorldPoint } from '../../../shared/engine/protocol'
import type { BoxContents, DrawnTransect, Surroundings } from '../../../shared/engine/queries/messages'
import { engine } from '../../engine/engine'
import { messageOf } from '../../jobs/notices'
import type { Layer } from '../../project/layer'
import { usePreferences } from '../../state/preferences'
import { showBelow } from '../../state/tabs'

export type TreeTool = 'neighbours' | 'box' | 'transect'

/** What the map and the panel below it show. */
export type Finding =
  ({ tool: 'neighbours' } & Surroundings) | ({ tool: 'box' } & BoxContents) | ({ tool: 'transect' } & DrawnTransect)

interface TreeTools {
  /** Null while clicks inspect and select. */
  tool: TreeTool | null
  /** The quadtree that is asked. */
  layer: Layer | null
  /** The places given so far. */
  points: readonly WorldPoint[]
  /** Whether the next place adds to them. */
  drawing: boolean
  finding: Finding | null
  problem: string | null
  /** Rings that the panel points out on the map. */
  stressed: readonly WorldPoint[][]
}

const NOTHING_ASKED = { points: [], drawing: false, finding: null, problem: null, stressed: [] }

export const useTreeTools = create<TreeTools>(() => ({ tool: null, layer: null, ...NOTHING_ASKED }))

export function isQuadtree({ summary }: Layer): boolean {
  return summary.kind === 'region' || summary.kind === 'edge-tree'
}

let underWay = new AbortController()

export function startOver(): void {
  underWay.abort()
  useTreeTools.setState(NOTHING_ASKED)
}

export function chooseTool(tool: TreeTool | null): void {
  startOver()
  useTreeTools.setState({ tool })
  if (!tool) return
  // The panel opens now, so that the map does not move under a half-drawn line.
  showBelow('Query')
  usePreferences.setState({ panelOpen: true })
}

/** Takes the places given so far, and asks about them once there are enough. */
export async function setPoints(frame: Frame, points: readonly WorldPoint[], drawing: boolean): Promise<void> {
  const { tool, layer } = useTreeTools.getState()
  underWay.abort()
  const { signal } = (underWay = new AbortController())
  const enough = tool && layer && points.length >= (tool === 'neighbours' ? 1 : 2)
  useTreeTools.setState({ ...(enough ? { stressed: [] } : NOTHING_ASKED), points, drawing })
  if (!enough) return
  try {
    const finding = await ask(tool, { id: layer.id, frame }, [...points], signal)
    if (signal.aborted) return
    useTreeTools.setState({ finding, problem: finding ? null : `That lies outside the grid of ${layer.name}.` })
    showBelow('Query')
  } catch (error) {
    if (!signal.aborted) useTreeTools.setState({ finding: null, problem: messageOf(error) })
  }
}

async function ask(
  tool: TreeTool,
  tree: { id: DatasetId; frame: Frame },
  points: WorldPoint[],
  signal: AbortSignal,
): Promise<Finding | null> {
  if (tool === 'transect') return { tool, ...(await engine.call('transect', { ...tree, points }, { signal })) }
  if (tool === 'box') {
    const contents = await engine.call('boxContents', { ...tree, corners: points }, { signal })
    return contents && { tool, ...contents }
  }
  const surroundings = await engine.call('surroundings', { ...tree, point: points[0] }, { signal })
  return surroundings && { tool, ...surroundings }
}
