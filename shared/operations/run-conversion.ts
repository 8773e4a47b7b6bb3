import { sameCrs } from '../crs/crs'
import { withCrs } from '../datasets/dataset'
import { keepSummary, summarizeCensusInSteps } from '../datasets/summary'
import { DataError, UsageError } from '../jobs/errors'
import type { Job } from '../jobs/job'
import { counted } from '../jobs/wording'
import { rasterizePacked, unpackTree, type Rasterized } from '../rasterize/rasterize'
import type { Census } from '../region/census'
import type { RegionTree } from '../region/tree'
import type { Value } from '../vector/attribute-table'
import { formatFeatureList } from '../vector/feature-list'
import type { VectorLayer } from '../vector/layer'
import { CONVERT_PARAMETERS } from './convert-parameters'
import { LOST_VALUES } from './notes'
import type { Outcome, Use } from './operation'
import { checkSettings, flagOf } from './parameter'
import { prepareConversion, type Conversion, type ConvertSettings } from './prepare-conversion'
import type { EdgeTreeReport } from './queries/edge-tree-report'
import type { Quadtree } from './queries/quadtree'
import { reportCensus, reportTree, type TreeReport } from './tree-report'

export interface ConvertReport extends TreeReport {
  /** Cells that more than one feature takes, and the features (numbered from 0) that share the most. */
  contested?: {
    cells: number
    features: { feature: number; value: Value; cells: number }[]
    /** All the features that share any, as `--features` takes them. */
    list: string
  }
}

type Findings = Omit<Rasterized, 'packed'>

const LISTED_FEATURES = 20
const LISTED_VALUES = 5

export async function runConversion(
  input: VectorLayer | Quadtree,
  settings: ConvertSettings,
  snap: RegionTree | undefined,
  job: Job,
  use: Use = {},
): Promise<Outcome<ConvertReport | EdgeTreeReport>> {
  if (input.kind !== 'vector') {
    const output = await passThrough(input, settings, snap)
    if (output.kind === 'region') return { output, report: await reportTree(output, job) }
    return { output, report: await (await import('./queries/edge-tree-report')).reportEdgeTree(output, job) }
  }
  const conversion = await prepareConversion(input, settings, snap?.grid, job)
  const { packed, census, ...findings } = await rasterizePacked(conversion, job)
  const { grid, field } = conversion
  const about = { kind: 'region', name: input.name, grid, field, legend: findings.legend } as const
  const output = use.onlyStored ? undefined : { ...about, ...(await unpackTree({ ...about, packed }, job)) }
  const summary = await summarizeCensusInSteps(about, census, job)
  if (output) keepSummary(output, summary)
  const report = { ...(await reportCensus(about, summary, job)), contested: reportContested(findings, conversion) }
  warnOfLosses(conversion, findings, census, job)
  return output ? { output, report } : { packed: { ...about, packed }, report }
}

/** A quadtree is only written again, so a setting that would change its cells must not pass unnoticed. */
async function passThrough(tree: Quadtree, settings: ConvertSettings, snap: RegionTree | undefined): Promise<Quadtree> {
  const { depth, extent } = tree.grid
  const inEffect: Record<string, unknown> = { depth, extent, field: tree.field, crs: settings.crs }
  const defaults: Record<string, unknown> = checkSettings(CONVERT_PARAMETERS, {})
  const [changed] = Object.entries<unknown>(settings).find(([key, value]) =>
    [defaults[key], inEffect[key]].every((harmless) => JSON.stringify(harmless) !== JSON.stringify(value)),
  ) ?? [snap && 'snap']
  if (changed) {
    throw new UsageError(
      `${tree.name} is already a quadtree, so ${flagOf(changed)} does not apply. Convert its source layer instead.`,
    )
  }
  if (settings.crs === undefined) return tree
  const crs = await (await import('../crs/parse')).parseCrs(settings.crs)
  if (tree.grid.crs && !sameCrs(tree.grid.crs, crs)) {
    throw new DataError(
      `${tree.name} is a quadtree in ${tree.grid.crs.name}. Convert its source layer to reproject it.`,
    )
  }
  return withCrs(tree, crs)
}

function reportContested(result: Findings, { values, originalNumber }: Conversion): ConvertReport['contested'] {
  const { contestedCells, contestedByFeature: cells } = result
  const mask = new Uint8Array(originalNumber(values.length - 1) + 1)
  /** Those that share the most so far, in order. Among equals the earlier comes first. */
  const features: number[] = []
  for (let feature = 0; contestedCells > 0 && feature < cells.length; feature++) {
    if (cells[feature] <= 0) continue
    mask[originalNumber(feature)] = 1
    let place = features.length
    while (place > 0 && cells[features[place - 1]] < cells[feature]) place--
    if (place === LISTED_FEATURES) continue
    features.splice(place, 0, feature)
    if (features.length > LISTED_FEATURES) features.pop()
  }
  return {
    cells: contestedCells,
    list: formatFeatureList(mask),
    features: features.map((feature) => ({
      feature: originalNumber(feature),
      value: values[feature],
      cells: cells[feature],
    })),
  }
}

function warnOfLosses(conversion: Conversion, result: Findings, { cellsByClass }: Census, job: Job): void {
  const { layer, field, overlap, rule, quadrant } = conversion
  const { contestedCells, featuresOutside, legend } = result
  if (layer.geometry.type !== 'polygon' && rule === 'inside') {
    job.warn('Cell rules apply to polygons. Lines and points take every cell that they pass through.')
  }
  const lost = legend.filter((_, index) => cellsByClass[index + 1] === 0)
  if (lost.length === legend.length && !quadrant) {
    job.warn(
      featuresOutside > 0 && layer.bounds
        ? `No cell is covered. ${layer.name} spans ${layer.bounds.join(', ')}: check the extent and its units.`
        : 'No cell is covered. Try a greater depth, or the "touched" rule.',
    )
    return
  }
  if (featuresOutside > 0) {
    job.warn(`The grid leaves out all or part of ${counted(featuresOutside, 'feature')}.`)
  }
  if (field === null || overlap === 'count') return
  if (contestedCells > 0) {
    const winner = { last: 'last feature', first: 'first feature', min: 'smallest value', max: 'largest value' }[
      overlap
    ]
    job.warn(`More than one feature takes ${counted(contestedCells, 'cell')}; the ${winner} wins there.`)
  }
  if (legend.includes(null) && !lost.includes(null))
    job.warn(`Some features have no value in ${field}. They form a class of their own.`)
  if (lost.length > 0 && featuresOutside === 0 && !quadrant) {
    const listed = lost.slice(0, LISTED_VALUES).map((value) => JSON.stringify(value))
    job.warn(
      `${LOST_VALUES} ${counted(lost.length, 'value')} of ${field}: ${listed.join(', ')}` +
        `${lost.length > LISTED_VALUES ? ' and more' : ''}. A greater depth keeps smaller features.`,
    )
  }
}
