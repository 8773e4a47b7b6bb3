import { crsIdentifier } from '../crs/crs'
import { summarizeVector } from '../datasets/summary'
import type { Bounds } from '../grid/bounds'
import { counted } from '../jobs/wording'
import type { Field } from '../vector/attribute-table'
import type { GeometryType, VectorLayer } from '../vector/layer'
import { defineOperation, type Outcome } from './operation'
import { describeEdgeTree } from './queries/describe-edge-tree'
import type { EdgeTreeReport } from './queries/edge-tree-report'
import { describeCrs, describeTree, reportTree, type TreeReport } from './tree-report'

interface LayerReport {
  kind: 'vector'
  name: string
  geometryType: GeometryType
  features: number
  vertices: number
  extent: Bounds | null
  crs: string | null
  crsName: string | null
  unit: string | null
  encoding: string | null
  fields: readonly Field[]
}

type InfoReport =
  LayerReport | ({ kind: 'region'; name: string } & TreeReport) | ({ kind: 'edge-tree'; name: string } & EdgeTreeReport)

const LISTED_CLASSES = 20

export const info = defineOperation({
  name: 'info',
  title: 'Describe',
  help: 'Says what a file holds: its features, fields and CRS, or its grid and classes.',
  example: 'towns.zip',
  inputs: { input: { label: 'Layer', help: 'The file to describe.', accepts: ['vector', 'region', 'edge-tree'] } },
  parameters: {},
  async run({ input }, _, job): Promise<Outcome<InfoReport>> {
    if (input.kind === 'vector') return { report: reportLayer(input) }
    const { kind, name } = input
    if (kind === 'region') return { report: { kind, name, ...(await reportTree(input, job)) } }
    const { reportEdgeTree } = await import('./queries/edge-tree-report')
    return { report: { kind, name, ...(await reportEdgeTree(input, job)) } }
  },
  describe(report) {
    if (report.kind === 'vector') return describeLayer(report)
    const { name, classes } = report
    const listed = classes.slice(0, LISTED_CLASSES)
    return [
      `Quadtree ${name}`,
      ...(report.kind === 'region' ? describeTree(report) : describeEdgeTree(report)),
      ...listed.map((entry) => `  ${entry.value ?? '(no value)'}: ${sizeOf(entry)}`),
      ...(classes.length > listed.length ? ['  … (--json lists them all)'] : []),
    ]
  },
})

function sizeOf({ cells, area }: { cells?: number; area: number }): string {
  return cells === undefined ? `area ${Number(area.toPrecision(9))}` : counted(cells, 'cell')
}

function reportLayer(layer: VectorLayer): LayerReport {
  const { name, geometryType, features, vertices, bounds, crs, fields } = summarizeVector(layer)
  return {
    kind: 'vector',
    name,
    geometryType,
    features,
    vertices,
    extent: bounds,
    crs: crs && crsIdentifier(crs),
    crsName: crs?.name ?? null,
    unit: crs?.unit ?? null,
    encoding: layer.encoding?.name ?? null,
    fields,
  }
}

function describeLayer(report: LayerReport): string[] {
  const { name, geometryType, features, vertices, extent, unit, encoding, fields } = report
  const width = Math.max(...fields.map((field) => field.name.length))
  return [
    `Layer    ${name}`,
    `Features ${counted(features, geometryType)}, ${counted(vertices, 'vertex', 'vertices')}`,
    `Extent   ${extent?.join(', ') ?? 'none'}`,
    `CRS      ${describeCrs(report)}${unit ? `, unit ${unit}` : ''}`,
    `Fields   ${fields.length || 'none'}${encoding ? `, text in ${encoding}` : ''}`,
    ...fields.map((field) => `  ${field.name.padEnd(width)}  ${field.type}`),
  ]
}
