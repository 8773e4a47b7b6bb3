import { addProtocol, type Map as MapLibre, type RasterTileSource } from 'maplibre-gl'
import type { Frame, RequestOf } from '../../shared/engine/protocol'
import type { Theme } from '../../shared/drawing/style'
import { engine } from '../engine/engine'
import { EngineStoppedError } from '../engine/supervisor'
import type { Layer } from '../project/layer'

export type DrawnLayer = Pick<Layer, 'id' | 'style' | 'opacity'>

/** All of a tile request but its place. It travels in the URL, so that a change to it reloads the tiles. */
type Drawing = Omit<RequestOf<'tile'>, 'z' | 'x' | 'y'>

const PROTOCOL = 'engine'

/** The deepest tiles that MapLibre can address. A cell of the deepest world grid is half of one. */
const MAX_TILE_ZOOM = 25

addProtocol(PROTOCOL, async ({ url }, { signal }) => {
  const [encoded, z, x, y] = url.slice(`${PROTOCOL}://`.length).split('/')
  const drawing = JSON.parse(decodeURIComponent(encoded)) as Drawing
  const pixels = await engine
    .call('tile', { ...drawing, z: Number(z), x: Number(x), y: Number(y) }, { signal })
    .catch((error: unknown) => {
      // The layer was removed, or is drawn afresh once the next engine has it.
      if (error instanceof EngineStoppedError || !engine.holds(drawing.id)) return null
      throw error
    })
  const image = pixels ? new ImageData(pixels as Uint8ClampedArray<ArrayBuffer>, drawing.size) : new ImageData(1, 1)
  // WebGL takes a bitmap as it is, and MapLibre blends premultiplied colours.
  return { data: await createImageBitmap(image, { premultiplyAlpha: 'premultiply' }) }
})

/** Makes a map's raster layers match a list, reloading only those whose pixels change. */
export class EngineLayers {
  /** The tile URL of each map layer. */
  private urls = new Map<string, string>()

  constructor(private readonly map: MapLibre) {}

  /** `layers` go from the top down. */
  show(layers: readonly DrawnLayer[], frame: Frame, theme: Theme, size: Drawing['size']): void {
    const { map } = this
    const urls = new Map<string, string>()
    let above: string | undefined
    for (const { id, style, opacity } of layers) {
      // Old tiles stay up while a new style loads, but must not outlive their frame.
      const key = `${id} ${JSON.stringify(frame)}`
      const drawing: Drawing = { id, frame, style, theme, size }
      const url = `${PROTOCOL}://${encodeURIComponent(JSON.stringify(drawing))}/{z}/{x}/{y}`
      if (!this.urls.has(key)) {
        map.addSource(key, { type: 'raster', tiles: [url], tileSize: 256, maxzoom: MAX_TILE_ZOOM })
        map.addLayer({ id: key, type: 'raster', source: key, paint: { 'raster-fade-duration': 0 } })
      } else if (this.urls.get(key) !== url) map.getSource<RasterTileSource>(key)?.setTiles([url])
      map.setPaintProperty(key, 'raster-opacity', opacity)
      map.moveLayer(key, above)
      urls.set(key, url)
      above = key
    }
    for (const key of this.urls.keys()) if (!urls.has(key)) map.removeLayer(key).removeSource(key)
    this.urls = urls
  }
}
