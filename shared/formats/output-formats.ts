import type { OutputFormat } from './format'

export const OUTPUT_FORMATS: readonly OutputFormat[] = [
  {
    label: 'Linear quadtree',
    help: 'The smallest and fastest form. Quadrille opens it again.',
    extensions: ['lqt'],
    writers: { region: async () => (await import('./lqt/write')).writeRegionLqt },
  },
  {
    label: 'Block CSV',
    help: 'A row for each block, in Morton order, for databases and spreadsheets.',
    extensions: ['csv'],
    writers: { region: async () => (await import('./block-csv')).writeBlockCsv },
  },
]
