import type { LngLat } from 'maplibre-gl'
import { useEffect, useState, type ReactNode } from 'react'
import type { Frame, WorldPoint } from '../../shared/engine/protocol'
import { toWorld, worldPixels } from '../map/frame'
import { Highlight } from '../map/highlight'
import { useMap } from '../map/map-context'
import type { Layer } from '../project/layer'
import { hover, pin, REACH_PIXELS, unpin, useProbe, type Question, type Reading } from './probe'

interface ProbeToolProps {
  frame: Frame
  layers: readonly Layer[]
  /** False while another tool takes the clicks. */
  pins: boolean
}

/** Inspects what is under the pointer or, for the keyboard, at the middle of the map. */
export function ProbeTool({ frame, layers, pins }: ProbeToolProps): ReactNode {
  const map = useMap()
  const { hovered, pinned } = useProbe()
  const [byKeyboard, setByKeyboard] = useState(false)

  useEffect(() => {
    const canvas = map.getCanvas()
    const ask = ({ lng, lat }: LngLat): Question => ({
      frame,
      layers,
      point: toWorld(lng, lat),
      reach: REACH_PIXELS / worldPixels(map.getZoom()),
    })
    const hoverMiddle = (): void => {
      setByKeyboard(true)
      void hover(ask(map.getCenter()))
    }
    const subscriptions = [
      map.on('mousemove', ({ lngLat }) => {
        const question = ask(lngLat)
        setByKeyboard(false)
        void hover(question.point.every((ordinate) => ordinate >= 0 && ordinate <= 1) ? question : null)
      }),
      map.on('mouseout', () => void hover(null)),
      // A double click zooms, and should leave no pin behind.
      map.on('click', ({ lngLat, originalEvent }) =>
        originalEvent.detail > 1 || !pins ? unpin() : void pin(ask(lngLat)),
      ),
      map.on('moveend', ({ originalEvent }) => (originalEvent as unknown) instanceof KeyboardEvent && hoverMiddle()),
    ]
    const controller = new AbortController()
    const options = { signal: controller.signal }
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === 'Enter' && pins) void pin(ask(map.getCenter()))
      if (key === 'Escape') unpin()
    }
    canvas.addEventListener('keydown', onKey, options)
    canvas.addEventListener('focus', () => canvas.matches(':focus-visible') && hoverMiddle(), options)
    canvas.addEventListener('blur', () => void hover(null), options)
    // A pin lasts only while its layer is drawn and the selection stays.
    const pinnedId = useProbe.getState().pinned?.found?.layer.id
    if (
      !pins ||
      layers[0]?.id !== useProbe.getState().pinned?.place?.layer.id ||
      !layers.some(({ id }) => id === pinnedId)
    )
      unpin()
    return () => {
      for (const subscription of subscriptions) subscription.unsubscribe()
      controller.abort()
      void hover(null)
    }
  }, [map, frame, layers, pins])

  return (
    <>
      {pinned && <Highlight ring={ringOf(pinned)} point={pinned.point} />}
      {hovered && <Highlight ring={ringOf(hovered)} point={byKeyboard ? hovered.point : undefined} />}
    </>
  )
}

function ringOf({ found }: Reading): WorldPoint[] | undefined {
  return found?.hit.kind === 'block' ? found.hit.outline : undefined
}
