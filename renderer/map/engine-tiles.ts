import { addProtocol, type Map as MapLibre, type RasterTileSource } from 'maplibre-gl'
import type { Frame, RequestOf } from '../../shared/engine/protocol'
import type { Theme } from '../../shared/drawing/style'
import { UsageError } from '../../shared/jobs/errors'
import { engine } from '../engine/engine'
import { EngineStoppedError } from '../engine/supervisor'
import type { Layer } from '../project/layer'
import { useSelections, type Selection } from '../state/selection'

/** With a selection, it is the highlight of those features alone. */
export type DrawnLayer = Pick<Layer, 'id' | 'style' | 'opacity' | 'filter'> & { selection?: Selection }

/** All of a tile request but its place. It travels in the URL, so that a change to it reloads the tiles. */
type Drawing = Omit<RequestOf<'tile'>, 'z' | 'x' | 'y'> & {
  /** The serial of a selection, whose list may be too long for a URL. */
  selection?: number
}

/** Apart from every layer colour and palette, and clear on each basemap. */
const SELECTION_COLORS: Record<Theme, string> = { light: '#e6007e', dark: '#ffe14d' }

const PROTOCOL = 'engine'

/** The deepest tiles that MapLibre can address. A cell of the deepest world grid is half of one. */
const MAX_TILE_ZOOM = 25

addProtocol(PROTOCOL, async ({ url }, { signal }) => {
  const [encoded, z, x, y] = url.slice(`${PROTOCOL}://`.length).split('/')
  const { selection, ...drawing } = JSON.parse(decodeURIComponent(encoded)) as Drawing
  if (selection !== undefined) drawing.subset = { features: useSelections.getState()[drawing.id]?.list ?? '' }
  const pixels = await engine
    .call('tile', { ...drawing, z: Number(z), x: Number(x), y: Number(y) }, { signal })
    .catch((error: unknown) => {
      // The layer was removed, or is drawn afresh once the next engine has it.
      if (error instanceof EngineStoppedError || !engine.holds(drawing.id)) return null
      // A filter that no longer fits the layer's fields is explained in the table.
      if (error instanceof UsageError && drawing.subset?.where) return null
      throw error
    })
  const image = pixels ? new ImageData(pixels as Uint8ClampedArray<ArrayBuffer>, drawing.size) : new ImageData(1, 1)
  // WebGL takes a bitmap as it is, and MapLibre blends premultiplied colours.
  return { data: await createImageBitmap(image, { premultiplyAlpha: 'premultiply' }) }
})

/** Makes a map's raster layers match a list, reloading only those whose pixels change. */
export class EngineLayers {
  /** The tile URL of each source, and the name of the map layer that draws it. */
  private shown = new Map<string, { url: string; name: string }>()
  /** MapLibre keeps a vertex array on the GPU for every name that it has ever drawn, so names are used again. */
  private readonly freeNames: string[] = []
  private namesMade = 0

  constructor(private readonly map: MapLibre) {}

  /** `layers` go from the top down. */
  show(layers: readonly DrawnLayer[], frame: Frame, theme: Theme, size: Drawing['size']): void {
    const { map } = this
    const shown: typeof this.shown = new Map()
    let above: string | undefined
    for (const { id, style, opacity, filter, selection } of layers) {
      // Old tiles stay up while a new style loads, but must not outlive their frame.
      const key = `${id} ${JSON.stringify(frame)}${selection ? ' selection' : ''}`
      const drawing: Drawing = selection
        ? {
            id,
            frame,
            style: { ...style, color: SELECTION_COLORS[theme] },
            theme,
            size,
            bold: true,
            selection: selection.serial,
          }
        : { id, frame, style, theme, size, subset: { where: filter } }
      const url = `${PROTOCOL}://${encodeURIComponent(JSON.stringify(drawing))}/{z}/{x}/{y}`
      const before = this.shown.get(key)
      const name = before?.name ?? this.freeNames.pop() ?? `${PROTOCOL} ${this.namesMade++}`
      if (!before) {
        map.addSource(key, { type: 'raster', tiles: [url], tileSize: 256, maxzoom: MAX_TILE_ZOOM })
        map.addLayer({ id: name, type: 'raster', source: key, paint: { 'raster-fade-duration': 0 } })
      } else if (before.url !== url) map.getSource<RasterTileSource>(key)?.setTiles([url])
      map.setPaintProperty(name, 'raster-opacity', opacity)
      map.moveLayer(name, above)
      shown.set(key, { url, name })
      above = name
    }
    for (const [key, { name }] of this.shown) {
      if (shown.has(key)) continue
      map.removeLayer(name).removeSource(key)
      this.freeNames.push(name)
    }
    this.shown = shown
  }
}
