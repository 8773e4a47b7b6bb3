import { Waypoints } from 'lucide-react'
import { useEffect, useEffectEvent, type ReactNode } from 'react'
import type { WorldPoint } from '../../shared/engine/protocol'
import { IconButton } from '../controls/button'
import { TextInput } from '../controls/inputs'
import { Setting } from '../controls/setting'
import { reportError } from '../jobs/notices'
import { chooseTool, useTreeTools } from '../map-workspace/tree-tools/state'
import type { ParameterSettingProps } from './parameter-setting'
import { positionIn } from './position-in'

/** A line in the CRS of the tool's input: typed, or drawn with the map's transect tool. */
export function LineSetting({ parameter, value, error, layers, onChange }: ParameterSettingProps): ReactNode {
  const layer = layers.input
  const canDraw = useTreeTools((state) => state.layer !== null)
  const drawing = useTreeTools(({ tool }) => tool === 'transect')
  const fill = useEffectEvent(onChange)
  const isBlank = useEffectEvent(() => value === undefined)
  useEffect(() => {
    if (!drawing || !layer) return undefined
    let latest: readonly WorldPoint[] | undefined
    const take = (points: readonly WorldPoint[]): void => {
      latest = points
      if (points.length < 2) return
      Promise.all(points.map((point) => positionIn(layer, point))).then(
        (positions) => latest === points && fill(positions.includes('') ? '' : positions.join(' ')),
        (problem: unknown) => reportError('The line could not be placed', problem),
      )
    }
    if (isBlank()) take(useTreeTools.getState().points)
    const unsubscribe = useTreeTools.subscribe(({ points }, before) => points !== before.points && take(points))
    return () => {
      latest = undefined
      unsubscribe()
    }
  }, [drawing, layer])

  const typed = `Type two or more points in ${layer?.summary.crs?.name ?? 'the layer’s own units'}`
  const note = drawing
    ? 'Click each point on the map, and double-click to end.'
    : `${typed}, or ${canDraw ? 'draw the line' : 'show a quadtree to draw the line on'}.`
  return (
    <Setting label={parameter.label} help={parameter.help} error={error} note={note}>
      {(control) => (
        <>
          <TextInput
            {...control}
            value={(value as string | undefined) ?? ''}
            placeholder="x,y x,y"
            onChange={onChange}
          />
          <IconButton
            icon={Waypoints}
            label="Draw the line on the map"
            disabled={!canDraw}
            aria-pressed={drawing}
            onClick={() => chooseTool(drawing ? null : 'transect')}
          />
        </>
      )}
    </Setting>
  )
}
