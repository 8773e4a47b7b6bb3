import { Minus, Plus } from 'lucide-react'
import type { Map as MapLibre } from 'maplibre-gl'
import { useEffect, useRef, useState, useSyncExternalStore, type ReactNode } from 'react'
import type { Crs } from '../../shared/crs/crs'
import type { Frame } from '../../shared/engine/protocol'
import { IconButton } from '../controls/button'
import { EmptyState } from '../controls/panel'
import { useTheme } from '../theme/use-theme'
import { Basemap } from './basemap/basemap'
import { BasemapButton } from './basemap/basemap-button'
import { createMap } from './create-map'
import { EngineLayers, type DrawnLayer } from './engine-tiles'
import type { Camera } from './frame'
import { MapContext, useMap } from './map-context'
import { ScaleBar } from './scale-bar'
import './map-view.css'

interface MapViewProps {
  label: string
  frame: Frame
  /** Of a plane, if it has one. The scale bar names its unit. */
  crs?: Crs | null
  /** From the top down. The engine must hold each. */
  layers: readonly DrawnLayer[]
  initialCamera?: Camera | null
  /** Overlays and tools, which reach the map through `useMap`. */
  children?: ReactNode
}

/** A map of engine layers. It reads no document or view state, so a workspace can show several. */
export function MapView({ label, frame, crs, layers, initialCamera = null, children }: MapViewProps): ReactNode {
  const container = useRef<HTMLDivElement>(null)
  const [start] = useState({ label, camera: initialCamera })
  const [map, setMap] = useState<MapLibre | 'unavailable' | null>(null)
  const [busy, setBusy] = useState(true)

  useEffect(() => {
    if (!container.current) return undefined
    try {
      const created = createMap(container.current, start.label, start.camera)
      created.on('style.load', () => setMap(created))
      created.on('webglcontextlost', () => setMap(null))
      created.on('movestart', () => setBusy(true))
      created.on('dataloading', () => setBusy(true))
      created.on('idle', () => setBusy(false))
      return () => created.remove()
    } catch (error) {
      console.error(error)
      queueMicrotask(() => setMap('unavailable'))
      return undefined
    }
  }, [start])

  return (
    <div className="map-view drawing-surface" data-frame={frame.type} aria-busy={busy}>
      <div ref={container} className="map-canvas" />
      {map === 'unavailable' ? (
        <EmptyState>
          The map needs WebGL 2, which did not start. Update the graphics driver or turn on hardware acceleration. You
          can still open, rasterize and export.
        </EmptyState>
      ) : (
        map && (
          <MapContext value={map}>
            <Contents frame={frame} layers={layers} />
            {children}
            <div className="map-zoom">
              <IconButton icon={Plus} label="Zoom in" onClick={() => map.zoomIn()} />
              <IconButton icon={Minus} label="Zoom out" onClick={() => map.zoomOut()} />
            </div>
            <ScaleBar frame={frame} crs={crs} />
            <Basemap frame={frame} />
            {frame.type === 'earth' && <BasemapButton />}
          </MapContext>
        )
      )}
    </div>
  )
}

const denseScreen = matchMedia('(min-resolution: 1.25dppx)')

function onDensityChange(listener: () => void): () => void {
  denseScreen.addEventListener('change', listener)
  return () => denseScreen.removeEventListener('change', listener)
}

/** Kept with the map, whose layers outlast a lost WebGL context. */
const engineLayersOf = new WeakMap<MapLibre, EngineLayers>()

function Contents({ frame, layers }: Pick<MapViewProps, 'frame' | 'layers'>): null {
  const map = useMap()
  const theme = useTheme()
  const size = useSyncExternalStore(onDensityChange, () => (denseScreen.matches ? 512 : 256))
  useEffect(() => {
    const engineLayers = engineLayersOf.get(map) ?? new EngineLayers(map)
    engineLayersOf.set(map, engineLayers)
    engineLayers.show(layers, frame, theme, size)
  }, [map, layers, frame, theme, size])
  return null
}
