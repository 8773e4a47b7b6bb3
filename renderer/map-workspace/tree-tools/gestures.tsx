import type { LngLat } from 'maplibre-gl'
import { useEffect, useState, type ReactNode } from 'react'
import type { Frame, WorldPoint } from '../../../shared/engine/protocol'
import { toWorld, worldPixels } from '../../map/frame'
import { Highlight } from '../../map/highlight'
import { useMap } from '../../map/map-context'
import { REACH_PIXELS } from '../probe'
import { chooseTool, setPoints, startOver, useTreeTools, type TreeTool } from './state'

const pointAt = ({ lng, lat }: LngLat): WorldPoint => toWorld(lng, lat)

/** Turns clicks and drags, or Enter at the middle of the map, into the places that a tool asks about. */
export function Gestures({ frame, tool }: { frame: Frame; tool: TreeTool }): ReactNode {
  const map = useMap()
  const anchor = useTreeTools(({ points, drawing }) => (drawing ? points.at(-1) : undefined))
  const [pointer, setPointer] = useState<WorldPoint | null>(null)

  useEffect(() => {
    const canvas = map.getCanvas()
    const soFar = (): readonly WorldPoint[] => (useTreeTools.getState().drawing ? useTreeTools.getState().points : [])
    const isAtLast = ([x, y]: WorldPoint): boolean => {
      const last = soFar().at(-1)
      return !!last && Math.hypot(x - last[0], y - last[1]) * worldPixels(map.getZoom()) < REACH_PIXELS
    }
    const place = (point: WorldPoint): void => {
      setPointer(point)
      // The same place twice, as in a double click, ends a line.
      if (isAtLast(point)) return useTreeTools.setState({ drawing: tool === 'box' || soFar().length < 2 })
      const points = [...soFar(), point]
      void setPoints(frame, points, tool === 'transect' || (tool === 'box' && points.length === 1))
    }
    // Followed on the window, since a drag may end outside the map.
    const under = ({ clientX, clientY }: MouseEvent): WorldPoint => {
      const { left, top } = canvas.getBoundingClientRect()
      return pointAt(map.unproject([clientX - left, clientY - top]))
    }
    let dragging = false
    const subscriptions = [
      map.on('click', ({ lngLat }) => tool !== 'box' && place(pointAt(lngLat))),
      map.on('dblclick', (event) => tool !== 'neighbours' && event.preventDefault()),
      map.on('move', ({ originalEvent }) => {
        if ((originalEvent as unknown) instanceof KeyboardEvent) setPointer(pointAt(map.getCenter()))
      }),
      map.on('mousedown', (event) => {
        if (tool !== 'box' || event.originalEvent.button !== 0) return
        event.preventDefault()
        place(pointAt(event.lngLat))
        dragging = soFar().length > 0
      }),
    ]
    const endDrag = (event: MouseEvent): void => {
      if (dragging && soFar().length > 0) place(under(event))
      dragging = false
    }
    const onKey = (event: KeyboardEvent): void => {
      const { points } = useTreeTools.getState()
      if (event.key === 'Enter') place(pointAt(map.getCenter()))
      else if (event.key === 'Backspace') void setPoints(frame, points.slice(0, -1), points.length > 1)
      else if (event.key === 'Escape' && points.length > 0) startOver()
      else if (event.key === 'Escape') chooseTool(null)
      else return
      event.preventDefault()
    }
    const controller = new AbortController()
    const options = { signal: controller.signal }
    addEventListener('mousemove', (event) => soFar().length > 0 && setPointer(under(event)), options)
    addEventListener('mouseup', endDrag, options)
    canvas.addEventListener('keydown', onKey, options)
    return () => {
      for (const subscription of subscriptions) subscription.unsubscribe()
      controller.abort()
    }
  }, [map, frame, tool])

  if (!anchor || !pointer) return null
  const ring: WorldPoint[] =
    tool === 'box' ? [anchor, [pointer[0], anchor[1]], pointer, [anchor[0], pointer[1]]] : [anchor, pointer]
  return <Highlight ring={ring} point={anchor} />
}
