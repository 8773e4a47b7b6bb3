import type { InputFormat } from './format'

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
  {
    label: 'CSV',
    extensions: ['csv', 'tsv', 'txt'],
    generic: ['csv', 'tsv', 'txt'],
    sidecars: ['prj'],
    load: () => import('./csv/read'),
  },
  { label: 'Linear quadtree', extensions: ['lqt'], load: () => import('./lqt/read') },
  { label: 'Chain code', extensions: ['chain'], load: () => import('./chain-code/read') },
]

export const ARCHIVE_EXTENSIONS: readonly string[] = ['zip', 'shz']

/** Everything that a file dialog should offer: main files, their sidecars and archives. */
export const OPENABLE_EXTENSIONS: readonly string[] = [
  ...INPUT_FORMATS.flatMap(({ extensions, sidecars = [] }) => [...extensions, ...sidecars]),
  ...ARCHIVE_EXTENSIONS,
]
