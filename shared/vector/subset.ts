import { boundsOf } from '../grid/bounds'
import { pickRows } from './attribute-table'
import { compileCondition } from './condition'
import { featuresOf, parseFeatureList, type FeatureMask } from './feature-list'
import { GeometryBuilder } from './geometry-builder'
import type { VectorLayer } from './layer'

/** Some of a layer's features. Given both ways, a feature must meet both; given neither, it is all of them. */
export interface Subset {
  /** A condition on the attributes. */
  where?: string
  /** A list such as "0,4,10-20". */
  features?: string
}

export function maskOf({ name, table }: Pick<VectorLayer, 'name' | 'table'>, { where, features }: Subset): FeatureMask {
  const count = table.rowCount
  const mask = features === undefined ? new Uint8Array(count).fill(1) : parseFeatureList(features, count, name)
  if (where === undefined) return mask
  const meets = compileCondition(where, table)
  for (let feature = 0; feature < count; feature++) if (mask[feature] && !meets(feature)) mask[feature] = 0
  return mask
}

/** The layer with the other features' shapes taken out. Every feature keeps its number and its row. */
export function blankOthers(layer: VectorLayer, mask: FeatureMask): VectorLayer {
  return { ...layer, ...copyShapes(layer, mask, true) }
}

/** A layer of the chosen features alone, numbered afresh. */
export function dropOthers(layer: VectorLayer, mask: FeatureMask): VectorLayer {
  const table = pickRows(layer.table, featuresOf(mask))
  return { ...layer, ...copyShapes(layer, mask, false), table }
}

function copyShapes(
  layer: VectorLayer,
  mask: FeatureMask,
  keepPlaces: boolean,
): Pick<VectorLayer, 'geometry' | 'bounds'> {
  const { type, coordinates, partStarts, featureStarts } = layer.geometry
  const builder = new GeometryBuilder(type)
  mask.forEach((chosen, feature) => {
    for (let part = featureStarts[feature]; chosen && part < featureStarts[feature + 1]; part++) {
      builder.addVertices(coordinates, 2 * partStarts[part], 2 * partStarts[part + 1])
      builder.endPart()
    }
    if (chosen || keepPlaces) builder.endFeature()
  })
  const geometry = builder.finish()
  return { geometry, bounds: boundsOf(geometry.coordinates) }
}
