import { MAX_DEPTH } from '../../grid/grid'
import { counted, grouped } from '../../jobs/wording'
import { defineOperation, type Input } from '../operation'
import type { Parameters } from '../parameter'
import { SUBSET_PARAMETERS } from '../subset-parameters'
import type { TagReport } from './tag'

export const DEFAULT_QUERY_DEPTH = 16

export const CLASSES_INPUT = {
  label: 'Layer',
  help: 'The polygons, or the quadtree, to take the values from.',
  accepts: ['vector', 'region', 'edge-tree'],
} as const satisfies Input

export const TAG_PARAMETERS = {
  field: {
    type: 'field',
    of: 'input',
    label: 'Field',
    help: 'The attribute of the polygons to report. Without a field, every polygon has the value 1.',
  },
  method: {
    type: 'choice',
    label: 'Method',
    help: 'How polygons are looked up. The default is Lee–Woo. A quadtree is used as it is.',
    choices: [
      { value: 'lee-woo', label: 'Lee–Woo', help: 'Exact, however near a border the point lies.' },
      { value: 'region', label: 'Region quadtree', help: "The value of the point's cell, as a raster would give it." },
    ],
  },
  depth: {
    type: 'integer',
    min: 0,
    max: MAX_DEPTH,
    label: 'Depth',
    help: `For the region method, whose grid has 2^depth cells a side. The default is ${DEFAULT_QUERY_DEPTH}.`,
  },
  pointsCrs: {
    type: 'crs',
    label: 'Points CRS',
    help: "The CRS that the points are in. By default it is the one that their file states, or else the layer's.",
  },
  ...SUBSET_PARAMETERS,
} as const satisfies Parameters

function describe({ method, exact, points, tagged, outside, withoutCoordinates }: TagReport): string[] {
  return [
    `Method   ${method}${exact ? ', exact' : ''}`,
    `Points   ${counted(points, 'row')}: ${grouped(tagged)} tagged, ${grouped(outside)} in no feature, ` +
      `${grouped(withoutCoordinates)} without coordinates`,
  ]
}

export const query = defineOperation({
  name: 'query',
  title: 'Query',
  // The window holds points as layers, which `tagPoints` takes.
  group: 'Query',
  workspace: true,
  help: 'Writes each row of a file of points again, with a value column for the class at its point.',
  example: 'towns.zip --points wells.csv -o tagged.csv --field name',
  inputs: {
    input: CLASSES_INPUT,
    points: { label: 'Points', help: 'A CSV file with coordinates, or a point layer.', accepts: ['file'], named: true },
  },
  parameters: {
    ...TAG_PARAMETERS,
    pointsX: { type: 'text', label: 'X column', help: "The points' column of longitudes or eastings." },
    pointsY: { type: 'text', label: 'Y column', help: "The points' column of latitudes or northings." },
    pointsWkt: { type: 'text', label: 'WKT column', help: "The points' column of geometries as WKT." },
    pointsLayer: {
      type: 'text',
      label: 'Points layer',
      help: "Which layer to read where the points' file has several.",
    },
    pointsEncoding: { type: 'text', label: 'Points encoding', help: "The encoding of the points' text." },
  },
  output: { kinds: ['table'] },
  async run({ input, points: file }, settings, job) {
    const [{ readPoints }, { tag }] = await Promise.all([import('./read-points'), import('./tag')])
    const { table, report } = await tag(input, await readPoints(file, settings, job), settings, job)
    return { output: { kind: 'table', name: file.name, table }, report }
  },
  describe,
})

export const tagPoints = defineOperation({
  name: 'tag-points',
  title: 'Tag points',
  group: 'Query',
  help: 'Makes a copy of a point layer with a value field for the class at each point.',
  example: 'towns.zip --points wells.csv -o tagged.gpkg --field name',
  inputs: {
    input: CLASSES_INPUT,
    points: { label: 'Points', help: 'The point layer to tag.', accepts: ['vector'], named: true },
  },
  parameters: TAG_PARAMETERS,
  output: { kinds: ['vector'] },
  async run({ input, points }, settings, job) {
    const { table, report, crs } = await (await import('./tag')).tag(input, points, settings, job)
    return { output: { ...points, table, crs }, report }
  },
  describe,
})
