import type { LngLat, MapMouseEvent } from 'maplibre-gl'
import { useEffect, useState, type ReactNode } from 'react'
import type { Frame, WorldBox, WorldPoint } from '../../shared/engine/protocol'
import { engine } from '../engine/engine'
import { reportError } from '../jobs/notices'
import { toWorld, worldPixels } from '../map/frame'
import { Highlight } from '../map/highlight'
import { useMap } from '../map/map-context'
import type { Layer } from '../project/layer'
import { clearSelection, selectFeatures } from '../state/selection'
import { showBelow } from '../state/tabs'
import { REACH_PIXELS } from './probe'

function boxBetween([x0, y0]: WorldPoint, [x1, y1]: WorldPoint): WorldBox {
  return [
    [Math.min(x0, x1), Math.min(y0, y1)],
    [Math.max(x0, x1), Math.max(y0, y1)],
  ]
}

const holdsControl = (event: MouseEvent | KeyboardEvent): boolean => event.ctrlKey || event.metaKey
const pointAt = ({ lng, lat }: LngLat): WorldPoint => toWorld(lng, lat)
const report = (error: unknown): void => reportError('Nothing could be selected', error)

/** Selects a vector layer's features by a click, or by a box dragged with Shift. Ctrl keeps what was selected. */
export function SelectTool({ frame, layer: { id, filter } }: { frame: Frame; layer: Layer }): ReactNode {
  const map = useMap()
  const [dragged, setDragged] = useState<WorldBox | null>(null)

  useEffect(() => {
    const subset = { where: filter }
    const reach = (): number => REACH_PIXELS / worldPixels(map.getZoom())
    const select = (features: Uint32Array | number[], mode: 'replace' | 'add' | 'toggle'): void => {
      selectFeatures(id, features, mode, true)
      if (features.length > 0) showBelow('Table')
    }
    const pick = (point: WorldPoint, toggles: boolean): void => {
      engine
        .call('inspect', { id, frame, point, reach: reach(), subset })
        .then(({ hit }) => select(hit?.kind === 'feature' ? [hit.feature] : [], toggles ? 'toggle' : 'replace'), report)
    }

    const canvas = map.getCanvas()
    let start: WorldPoint | null = null
    // Followed on the window, since a drag may end outside the map.
    const boxTo = (from: WorldPoint, { clientX, clientY }: MouseEvent): WorldBox => {
      const { left, top } = canvas.getBoundingClientRect()
      return boxBetween(from, pointAt(map.unproject([clientX - left, clientY - top])))
    }
    const endDrag = (event: MouseEvent): void => {
      if (!start) return
      const box = boxTo(start, event)
      if (Math.max(box[1][0] - box[0][0], box[1][1] - box[0][1]) < reach()) pick(start, true)
      else
        engine
          .call('featuresIn', { id, frame, box, subset })
          .then((found) => select(found, holdsControl(event) ? 'add' : 'replace'), report)
      setDragged((start = null))
    }
    const subscriptions = [
      map.on('mousedown', (event: MapMouseEvent) => {
        if (!event.originalEvent.shiftKey || event.originalEvent.button !== 0) return
        event.preventDefault()
        start = pointAt(event.lngLat)
      }),
      map.on('click', ({ lngLat, originalEvent }) => {
        if (!originalEvent.shiftKey && originalEvent.detail <= 1) pick(pointAt(lngLat), holdsControl(originalEvent))
      }),
    ]
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Enter') pick(pointAt(map.getCenter()), holdsControl(event))
      if (event.key !== 'Escape') return
      if (start) setDragged((start = null))
      else clearSelection(id)
    }
    const controller = new AbortController()
    const options = { signal: controller.signal }
    addEventListener('mousemove', (event) => start && setDragged(boxTo(start, event)), options)
    addEventListener('mouseup', endDrag, options)
    canvas.addEventListener('keydown', onKey, options)
    return () => {
      for (const subscription of subscriptions) subscription.unsubscribe()
      controller.abort()
    }
  }, [map, frame, id, filter])

  if (!dragged) return null
  const [[left, top], [right, bottom]] = dragged
  return (
    <Highlight
      ring={[
        [left, top],
        [right, top],
        [right, bottom],
        [left, bottom],
      ]}
    />
  )
}
