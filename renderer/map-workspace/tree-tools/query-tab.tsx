import type { ReactNode } from 'react'
import { Problem } from '../../controls/facts'
import { EmptyState } from '../../controls/panel'
import { BoxFinding, NeighbourFinding } from './node-findings'
import { useTreeTools, type TreeTool } from './state'
import { TransectFinding } from './transect-finding'

const HINTS: Record<TreeTool, string> = {
  neighbours: 'Click a block to see its path from the root and its neighbours. Enter takes the one in the middle.',
  box: 'Drag a box on the map. By keyboard, move the map with the arrows and press Enter at two corners.',
  transect:
    'Click along a line and double-click to end it. By keyboard, move the map with the arrows and press Enter at ' +
    'each point. Backspace takes one back.',
}

export function QueryTab(): ReactNode {
  const { tool, layer, finding, problem } = useTreeTools()
  if (!layer) return <EmptyState>Show a quadtree on the map to ask about its blocks.</EmptyState>
  if (!tool) return <EmptyState>Choose a tool at the right of the map to ask about {layer.name}.</EmptyState>
  if (!finding) return <EmptyState>{problem ? <Problem>{problem}</Problem> : HINTS[tool]}</EmptyState>
  return (
    <section className="finding" aria-label={`Query of ${layer.name}`}>
      {finding.tool === 'neighbours' && <NeighbourFinding layer={layer} found={finding} />}
      {finding.tool === 'box' && <BoxFinding layer={layer} found={finding} />}
      {finding.tool === 'transect' && <TransectFinding layer={layer} found={finding} />}
    </section>
  )
}
