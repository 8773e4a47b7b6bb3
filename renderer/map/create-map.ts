import { LngLat, Map as MapLibre, setWorkerUrl } from 'maplibre-gl'
import 'maplibre-gl/dist/maplibre-gl.css'
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url'
import { bundledStyle } from './basemap/bundled'
import { clampToWorld, toLngLat, toWorld, type Camera, type WorldBox } from './frame'

setWorkerUrl(workerUrl)

const MIN_ZOOM = -1
const MAX_ZOOM = 23
/** A layer of one point has no size to fit. */
const MAX_FIT_ZOOM = 19
/** Clear of the notes along the top and the scale bar below. */
const FIT_PADDING_PIXELS = { top: 48, right: 28, bottom: 36, left: 28 }

/** A flat map with north up, so that blocks stay square to the screen. */
export function createMap(container: HTMLElement, label: string, camera: Camera | null): MapLibre {
  const map = new MapLibre({
    container,
    style: bundledStyle(),
    center: toLngLat(camera?.center ?? [0.5, 0.45]),
    zoom: camera?.zoom ?? 1,
    minZoom: MIN_ZOOM,
    maxZoom: MAX_ZOOM,
    maxPitch: 0,
    dragRotate: false,
    renderWorldCopies: false,
    attributionControl: false,
    locale: { 'Map.Title': label },
    // By default the world must fill the view, which would keep a world layer from being seen whole.
    transformConstrain: ({ lng, lat }, zoom) => ({
      center: new LngLat(...toLngLat(clampToWorld(toWorld(lng, lat)))),
      zoom: Math.min(Math.max(zoom, MIN_ZOOM), MAX_ZOOM),
    }),
  })
  map.touchZoomRotate.disableRotation()
  map.keyboard.disableRotation()
  return map
}

export function cameraOf(map: MapLibre): Camera {
  const { lng, lat } = map.getCenter()
  return { center: toWorld(lng, lat), zoom: map.getZoom() }
}

export function fitBox(map: MapLibre, [[left, top], [right, bottom]]: WorldBox): void {
  map.resize()
  map.fitBounds([toLngLat([left, bottom]), toLngLat([right, top])], {
    padding: FIT_PADDING_PIXELS,
    maxZoom: MAX_FIT_ZOOM,
    animate: false,
  })
}
