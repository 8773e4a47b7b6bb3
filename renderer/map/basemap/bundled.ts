import type { Map as MapLibre, StyleSpecification } from 'maplibre-gl'
import bordersUrl from '../../../resources/basemap/borders.json?url'
import landUrl from '../../../resources/basemap/land.json?url'
import { token } from '../../theme/use-theme'

export const BUNDLED_CREDIT = 'Natural Earth'
export const TOP_BUNDLED_LAYER = 'borders'

/** The coast is drawn for small scales. Between these zooms it fades into plain land, before it can mislead. */
const COAST_FADE = [7, 10] as const

export function bundledStyle(): StyleSpecification {
  const absolute = (url: string): string => new URL(url, location.href).href
  const hidden = { visibility: 'none' } as const
  return {
    version: 8,
    transition: { duration: 0 },
    sources: {
      land: { type: 'geojson', data: absolute(landUrl), maxzoom: COAST_FADE[1] },
      borders: { type: 'geojson', data: absolute(bordersUrl), maxzoom: COAST_FADE[1] },
    },
    layers: [
      { id: 'background', type: 'background', layout: hidden },
      { id: 'land', type: 'fill', source: 'land', maxzoom: COAST_FADE[1], layout: hidden },
      {
        id: 'borders',
        type: 'line',
        source: 'borders',
        maxzoom: COAST_FADE[1],
        layout: hidden,
        paint: { 'line-width': 0.75 },
      },
    ],
  }
}

/** Colours the basemap for the present theme. */
export function paintBundled(map: MapLibre, visible: boolean): void {
  const [start, end] = COAST_FADE
  const land = token('--map-land')
  const fade = (color: string): ['interpolate', ['linear'], ['zoom'], number, string, number, string] => [
    'interpolate',
    ['linear'],
    ['zoom'],
    start,
    color,
    end,
    land,
  ]
  map.setPaintProperty('background', 'background-color', fade(token('--map-water')))
  map.setPaintProperty('land', 'fill-color', land)
  map.setPaintProperty('borders', 'line-color', fade(token('--map-border')))
  for (const id of ['background', 'land', 'borders']) {
    map.setLayoutProperty(id, 'visibility', visible ? 'visible' : 'none')
  }
}
