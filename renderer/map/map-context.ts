import type { Map as MapLibre } from 'maplibre-gl'
import { createContext, useContext, useEffect, useState } from 'react'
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
  const [camera, setCamera] = useState(() => cameraOf(map))
  useEffect(() => {
    const subscription = map.on('move', () => setCamera(cameraOf(map)))
    return () => subscription.unsubscribe()
  }, [map])
  return camera
}
