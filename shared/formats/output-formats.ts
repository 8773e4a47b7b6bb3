import type { FeatureWriter } from './features/stream'
import type { OutputFormat, Writer } from './format'

/** Pixels along a picture's longer side. */
export const DEFAULT_PICTURE_SIZE = 1600

/** The writers of a format that holds features. A kind of dataset joins all such formats by a line here. */
function throughFeatures(load: () => Promise<FeatureWriter>): OutputFormat['writers'] {
  return {
    async region() {
      const [write, { blockFeatures }] = await Promise.all([load(), import('./features/block-features')])
      return ({ dataset, ...request }) => write({ ...request, features: blockFeatures(dataset, request.options) })
    },
    async 'edge-tree'() {
      const [write, { leafFeatures }] = await Promise.all([load(), import('./features/leaf-features')])
      return ({ dataset, ...request }) => write({ ...request, features: leafFeatures(dataset, request.options) })
    },
    async vector() {
      const [write, { layerFeatures }] = await Promise.all([load(), import('./features/layer-features')])
      return async ({ dataset, ...request }) =>
        write({ ...request, features: await layerFeatures(dataset, request.job) })
    },
  }
}

async function lqtWriter(): Promise<Writer<'region'> & Writer<'edge-tree'>> {
  return (await import('./lqt/write')).writeLqt
}

export const OUTPUT_FORMATS: readonly OutputFormat[] = [
  {
    label: 'Linear quadtree',
    help: 'The smallest and fastest form. Quadrille opens it again.',
    extensions: ['lqt'],
    writers: { region: lqtWriter, 'edge-tree': lqtWriter },
  },
  {
    label: 'Block CSV',
    help: 'A row for each block, in Morton order, for databases and spreadsheets.',
    extensions: ['csv'],
    options: ['includeEmpty'],
    writers: {
      region: async () => (await import('./block-csv')).writeBlockCsv,
      'edge-tree': async () => (await import('./leaf-csv')).writeLeafCsv,
    },
  },
  {
    label: 'GeoTIFF',
    help: 'A tiled, compressed raster with a legend, for any GIS.',
    extensions: ['tif', 'tiff'],
    options: ['style'],
    writers: { region: async () => (await import('./geotiff/write')).writeGeoTiff },
  },
  {
    label: 'GeoPackage',
    help: 'Features with their attributes in one file, for QGIS and ArcGIS.',
    extensions: ['gpkg'],
    options: ['includeEmpty'],
    writers: throughFeatures(async () => (await import('./geopackage/write')).writeGeoPackage),
  },
  {
    label: 'GeoParquet',
    help: 'Compressed columns, for DuckDB and data warehouses.',
    extensions: ['parquet', 'geoparquet'],
    options: ['includeEmpty'],
    writers: throughFeatures(async () => (await import('./geoparquet/write')).writeGeoParquet),
  },
  {
    label: 'GeoJSON',
    help: "Features as text, in the layer's own CRS. Web maps need WGS 84.",
    extensions: ['geojson', 'json'],
    options: ['includeEmpty'],
    writers: throughFeatures(async () => (await import('./geojson/write')).writeGeoJson),
  },
  {
    label: 'Shapefile',
    help: 'Up to five files side by side, of at most 2 GB each, for older programs.',
    extensions: ['shp'],
    options: ['includeEmpty'],
    writers: throughFeatures(async () => (await import('./shapefile/write')).writeShapefile),
  },
  {
    label: 'Zipped shapefile',
    help: "A shapefile's parts in one archive, for sending and uploading.",
    extensions: ['zip'],
    options: ['includeEmpty'],
    writers: throughFeatures(async () => (await import('./shapefile/write')).writeZippedShapefile),
  },
  {
    label: 'CSV',
    help: 'A row for each feature: its attributes, then x and y or WKT.',
    extensions: ['csv'],
    writers: {
      ...throughFeatures(async () => (await import('./csv/write')).writeFeatureCsv),
      region: undefined,
      'edge-tree': undefined,
    },
  },
  {
    label: 'CSV table',
    help: 'The rows, for spreadsheets and databases.',
    extensions: ['csv'],
    writers: { table: async () => (await import('./csv/write-table')).writeTableCsv },
  },
  {
    label: 'Web page',
    help: 'One self-contained HTML page, for reading and sending.',
    extensions: ['html', 'htm'],
    writers: { table: async () => (await import('./html/write')).writeTablePage },
  },
  {
    label: 'Chain codes',
    help: 'The border of each class as Freeman codes. Quadrille opens it again.',
    extensions: ['chain'],
    writers: { region: async () => (await import('./chain-code/write')).writeChainCodes },
  },
  {
    label: 'PNG picture',
    help: 'The blocks in colour on a clear background, for slides and documents.',
    extensions: ['png'],
    options: ['pictureSize', 'style'],
    writers: { region: async () => (await import('./picture/write-png')).writePng },
  },
  {
    label: 'SVG picture',
    help: 'An editable drawing of the blocks, with a legend where it fits.',
    extensions: ['svg'],
    options: ['pictureSize', 'style'],
    writers: { region: async () => (await import('./picture/write-svg')).writeSvg },
  },
]
