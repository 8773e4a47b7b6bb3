import { Grid3x3, MousePointer2, SquareDashed, Waypoints, type LucideIcon } from 'lucide-react'
import { useEffect, type ReactNode } from 'react'
import type { Frame } from '../../../shared/engine/protocol'
import { IconButton } from '../../controls/button'
import { useMap } from '../../map/map-context'
import type { Layer } from '../../project/layer'
import { Gestures } from './gestures'
import { Marks } from './marks'
import { chooseTool, setPoints, startOver, useTreeTools, type TreeTool } from './state'
import './tree-tools.css'

const TOOLS: readonly { tool: TreeTool | null; label: string; icon: LucideIcon }[] = [
  { tool: null, label: 'Inspect and select', icon: MousePointer2 },
  { tool: 'neighbours', label: 'Path and neighbours', icon: Grid3x3 },
  { tool: 'box', label: 'Contents of a box', icon: SquareDashed },
  { tool: 'transect', label: 'Transect along a line', icon: Waypoints },
]

/** Tools that ask about a quadtree of any kind. `layer` is absent when the map shows none. */
export function TreeToolbar({ frame, layer }: { frame: Frame; layer: Layer | undefined }): ReactNode {
  const map = useMap()
  const chosen = useTreeTools(({ tool }) => tool)
  useEffect(() => startOver, [frame])
  useEffect(() => {
    const { layer: before, points, drawing } = useTreeTools.getState()
    useTreeTools.setState({ layer: layer ?? null })
    if (!layer) chooseTool(null)
    else if (layer.id !== before?.id) {
      // The same question goes to the other tree, which is how two are compared.
      startOver()
      void setPoints(frame, points, drawing)
    }
  }, [frame, layer])

  if (!layer) return null
  return (
    <>
      {chosen && <Gestures key={chosen} frame={frame} tool={chosen} />}
      <Marks />
      <div className="map-zoom tree-toolbar" role="group" aria-label="Map tools">
        {TOOLS.map(({ tool, label, icon }) => (
          <IconButton
            key={label}
            icon={icon}
            label={label}
            aria-pressed={tool === chosen}
            onClick={() => {
              chooseTool(tool)
              map.getCanvas().focus()
            }}
          />
        ))}
      </div>
    </>
  )
}
