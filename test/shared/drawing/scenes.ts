import { NodeStore } from '../../../shared/region/node-store'

export const STYLE = { colorBy: 'class', palette: 'categories', outlines: false, color: '#3d85c6' }

export function tileAt(z, x, y, { size = 256, theme = 'light', ...style } = {}) {
  return { z, x, y, size, theme, style: { ...STYLE, ...style } }
}

export function crsOf(definition) {
  const geographic = definition.includes('+proj=longlat')
  const unit = geographic ? 'degree' : 'metre'
  return { name: 'Test CRS', definition, epsg: null, geographic, unit, metresPerUnit: geographic ? 111319.49 : 1 }
}

/** A region tree with the class `classAt(col, row)`, from 0 to 9, in each cell. */
export function treeOf(grid, classAt) {
  const store = new NodeStore()
  const build = (col, row, side) => {
    if (side === 1) return ~classAt(col, row)
    const half = side / 2
    const quadrant = (q) => build(col + (q & 1) * half, row + (q >> 1) * half, half)
    return store.join(quadrant(0), quadrant(1), quadrant(2), quadrant(3))
  }
  const root = build(0, 0, 2 ** grid.depth)
  const legend = Array.from({ length: 9 }, (_, i) => `class ${i + 1}`)
  return { kind: 'region', name: 'tree', grid, field: 'kind', legend, root, children: store.nodes() }
}

export function pixelAt(pixels, x, y, size = 256) {
  if (!pixels) return { color: '#000000', alpha: 0 }
  const at = 4 * (y * size + x)
  const color = `#${((pixels[at] << 16) | (pixels[at + 1] << 8) | pixels[at + 2]).toString(16).padStart(6, '0')}`
  return { color, alpha: pixels[at + 3] }
}

export function degreesOfPixel({ z, x, y, size }, col, row) {
  const across = (x + col / size) / 2 ** z
  const down = (y + row / size) / 2 ** z
  return [360 * across - 180, (360 / Math.PI) * Math.atan(Math.exp(Math.PI * (1 - 2 * down))) - 90]
}

export function worldPointOf(longitude, latitude) {
  return [longitude / 360 + 0.5, 0.5 - Math.log(Math.tan(Math.PI / 4 + (latitude * Math.PI) / 360)) / (2 * Math.PI)]
}

export function tileAround(longitude, latitude, z, options) {
  const [x, y] = worldPointOf(longitude, latitude).map((value) => Math.floor(value * 2 ** z))
  return tileAt(z, x, y, options)
}
