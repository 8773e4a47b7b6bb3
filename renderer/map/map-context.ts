import type { Map as MapLibre } from 'maplibre-gl'
import { createContext, useCallback, useContext, useMemo, useSyncExternalStore } from 'react'
import { cameraOf } from './create-map'
import type { Camera } from './frame'

export const MapContext = createContext<MapLibre | null>(null)

/** The map of the enclosing `MapView`. */
export function useMap(): MapLibre {
  const map = useContext(MapContext)
  if (!map) throw new Error('This component belongs inside a MapView.')
  return map
}

/** Renders the caller again at every move of the map. */
export function useCamera(): Camera {
  const map = useMap()
  const onMove = useCallback(
    (listener: () => void) => {
      const subscription = map.on('move', listener)
      return () => subscription.unsubscribe()
    },
    [map],
  )
  // As text, so that an unmoved camera compares equal. React also looks for a move made before it subscribed.
  const camera = useSyncExternalStore(onMove, () => JSON.stringify(cameraOf(map)))
  return useMemo(() => JSON.parse(camera) as Camera, [camera])
}
