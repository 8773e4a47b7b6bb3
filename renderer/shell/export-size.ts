import type { Summary } from '../../shared/datasets/summary'
import { formatBytes, formatRoughly } from '../text/numbers'

/** Bytes a block by extension, from the Massachusetts towns at depth 16. */
const BLOCK_BYTES: Partial<Record<string, number>> = {
  csv: 117,
  geojson: 480,
  gpkg: 227,
  parquet: 45,
  shp: 286,
  zip: 48,
}
const HUGE_BYTES = 200e6
/** A square takes 136 bytes of a .shp, which holds 2 GB. */
const SHAPEFILE_BLOCKS = 2 ** 31 / 136

/** A warning for an export that will be huge; null for any other. */
export function sizeHint(summary: Summary, extension: string, includeEmpty: boolean): string | null {
  if (!('leaves' in summary)) return null
  const blocks = includeEmpty || summary.kind === 'edge-tree' ? summary.leaves : summary.blocks
  if (['shp', 'zip'].includes(extension) && blocks > SHAPEFILE_BLOCKS) {
    return `A shapefile cannot hold ${formatRoughly(blocks)} blocks. GeoPackage and GeoParquet can.`
  }
  const bytes = blocks * (BLOCK_BYTES[extension] ?? 0)
  if (bytes < HUGE_BYTES) return null
  return `${formatRoughly(blocks)} blocks will take about ${formatBytes(bytes)}. ${summary.kind === 'region' ? 'GeoTIFF and the linear quadtree are' : 'The linear quadtree is'} far smaller.`
}
