import { inBytes, LIMITS } from '../../jobs/limits'
import { counted, grouped } from '../../jobs/wording'
import { Excess } from '../damage'

const SPLIT_FEATURE = 'Simplify or split it, or save the layer as a shapefile.'
const SPLIT_OBJECT = 'Simplify or split it, or save it as a GeoPackage.'

const whatFits = (features: number): string =>
  features > 0 ? ` Its first ${counted(features, 'feature')} would fit.` : ''

const inLayer = (limit: number, things: string, featuresBefore: number): Excess =>
  new Excess(`over ${grouped(limit)} ${things}, the limit. Split the layer.${whatFits(featuresBefore)}`)

const inFeature = (limit: number, things: string): Excess =>
  new Excess(`a feature of over ${grouped(limit)} ${things}, the limit. ${SPLIT_FEATURE}`)

/** The refusal for each limit on a layer, the same whether a count or the reader finds it. */
export const EXCESSES = {
  vertices: (featuresBefore: number): Excess => inLayer(LIMITS.vertices, 'vertices', featuresBefore),
  parts: (featuresBefore: number): Excess => inLayer(LIMITS.features, 'parts', featuresBefore),
  features: (featuresBefore: number): Excess => inLayer(LIMITS.features, 'features', featuresBefore),
  attributes: (featuresBefore: number): Excess =>
    new Excess(
      `over ${inBytes(LIMITS.attributeBytes)} of attributes, the limit. ` +
        `Export it with fewer fields, or as a shapefile.${whatFits(featuresBefore)}`,
    ),
  fields: (): Excess => new Excess(`over ${grouped(LIMITS.fields)} fields, the limit. Export it with fewer.`),
  featureVertices: (): Excess => inFeature(LIMITS.featureVertices, 'vertices'),
  featureParts: (): Excess => inFeature(LIMITS.featureParts, 'parts'),
  coordinateItems: (): Excess => inFeature(LIMITS.textItems, 'numbers and marks'),
  objectItems: (): Excess =>
    new Excess(`over ${grouped(LIMITS.textItems)} numbers and lists in one object, the limit. ${SPLIT_OBJECT}`),
  objectBytes: (): Excess =>
    new Excess(`over ${inBytes(LIMITS.textBytes)} of text in one object, the limit. ${SPLIT_OBJECT}`),
}
