import { DataError } from '../jobs/errors'
import { didYouMean } from '../jobs/suggestion'
import type { VectorLayer } from './layer'

/** The index of a field. Letter case matters only where two fields differ in nothing else. */
export function findField({ name: layerName, table }: Pick<VectorLayer, 'name' | 'table'>, name: string): number {
  const names = table.fields.map((field) => field.name)
  const exact = names.indexOf(name)
  const index = exact >= 0 ? exact : names.findIndex((other) => other.toLowerCase() === name.toLowerCase())
  if (index >= 0) return index
  if (names.length === 0) throw new DataError(`${layerName} has no field "${name}": it has no attributes at all.`)
  throw new DataError(
    `${layerName} has no field "${name}".${didYouMean(name, names)} Its fields are ${names.join(', ')}.`,
  )
}
