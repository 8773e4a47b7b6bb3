import { crsIdentifier } from '../crs/crs'
import { DataError } from '../jobs/errors'
import { grouped } from '../jobs/wording'
import { featureCount } from '../vector/layer'
import { defineOperation } from './operation'
import { SUBSET_PARAMETERS } from './subset-parameters'
import { describeCrs } from './tree-report'
import { withSubset } from './with-subset'

export const reproject = defineOperation({
  name: 'reproject',
  title: 'Reproject',
  group: 'Vector',
  help: 'Transforms a vector layer into another CRS, and warns where a datum shift is missing or approximate.',
  example: 'towns.zip -o towns.gpkg --crs EPSG:4326',
  inputs: { input: { label: 'Layer', help: 'The features to transform.', accepts: ['vector'] } },
  parameters: {
    crs: { type: 'crs', required: true, label: 'CRS', help: 'The CRS to transform the coordinates into.' },
    ...SUBSET_PARAMETERS,
  },
  output: { kinds: ['vector'] },
  async run({ input }, settings, job) {
    const crs = await (await import('../crs/parse')).parseCrs(settings.crs)
    if (!input.crs) {
      throw new DataError(
        `${input.name} has no CRS, so it cannot be reprojected. Say which it is in with --source-crs.`,
      )
    }
    const { reprojectLayer } = await import('../vector/reproject')
    const { layer } = await withSubset(input, settings, (chosen) => reprojectLayer(chosen, crs, job))
    const report = {
      features: featureCount(layer.geometry),
      extent: layer.bounds,
      sourceCrs: crsIdentifier(input.crs),
      crs: crsIdentifier(crs),
      crsName: crs.name,
      unit: crs.unit,
    }
    return { output: layer, report }
  },
  describe: (report) => [
    `Features ${grouped(report.features)}`,
    `Extent   ${report.extent?.join(', ') ?? 'none'}`,
    `CRS      ${describeCrs(report)}, unit ${report.unit}`,
  ],
})
