import type { InputFormat } from './format'

export const CSV_FORMAT: InputFormat = {
  label: 'CSV',
  extensions: ['csv', 'tsv', 'txt'],
  generic: ['csv', 'tsv', 'txt'],
  sidecars: ['prj'],
  load: () => import('./csv/read'),
}

export const INPUT_FORMATS: readonly InputFormat[] = [
  {
    label: 'Shapefile',
    extensions: ['shp'],
    sidecars: ['shx', 'dbf', 'prj', 'qpj', 'cpg', 'cst'],
    load: () => import('./shapefile/read'),
  },
  {
    label: 'GeoJSON',
    extensions: ['geojson', 'json', 'geojsonl', 'geojsons', 'geojsonseq', 'ndjson', 'jsonl'],
    generic: ['json', 'ndjson', 'jsonl'],
    load: () => import('./geojson/read'),
  },
  { label: 'TopoJSON', extensions: ['topojson'], load: () => import('./geojson/read') },
  { label: 'GeoPackage', extensions: ['gpkg'], sidecars: ['gpkg-wal'], load: () => import('./geopackage/read') },
  { label: 'FlatGeobuf', extensions: ['fgb'], load: () => import('./flatgeobuf/read') },
  { label: 'KML', extensions: ['kml', 'kmz'], load: () => import('./kml/read') },
  {
    label: 'GeoTIFF',
    extensions: ['tif', 'tiff'],
    sidecars: ['tfw', 'tifw', 'tiffw', 'wld', 'prj'],
    load: () => import('./geotiff/read'),
  },
  {
    label: 'PNG mask',
    extensions: ['png'],
    generic: ['png'],
    sidecars: ['pgw', 'pngw', 'wld', 'prj'],
    load: () => import('./png/read'),
  },
  CSV_FORMAT,
  { label: 'Linear quadtree', extensions: ['lqt'], load: () => import('./lqt/read') },
  { label: 'Chain code', extensions: ['chain'], load: () => import('./chain-code/read') },
  { label: '3D scene', extensions: ['obj', 'stl'], load: () => import('./unparsed') },
  { label: 'GPX tracks', extensions: ['gpx'], load: () => import('./unparsed') },
]

export const ARCHIVE_EXTENSIONS: readonly string[] = ['zip', 'shz']

/** Everything that a file dialog should offer: main files, their sidecars and archives. */
export const OPENABLE_EXTENSIONS: readonly string[] = [
  ...new Set(INPUT_FORMATS.flatMap(({ extensions, sidecars = [] }) => [...extensions, ...sidecars])),
  ...ARCHIVE_EXTENSIONS,
]
