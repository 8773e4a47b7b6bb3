import type { Frame } from '../drawing/frame'
import type { Bounds } from '../grid/bounds'
import type { Parameters } from '../operations/parameter'
import { bytes, finite, flag, listOf, objectWith, oneOf, optional, shape, text, wholeNumber, type Shape } from './shape'

/** At this zoom a double still places a point to a thousandth of a pixel. */
export const MAX_ZOOM = 32

export const files = listOf(objectWith({ name: text, bytes }))
export const tileNumber = wholeNumber(0, 2 ** MAX_ZOOM - 1)

export const index = wholeNumber(0, 2 ** 32 - 1)
export const point = listOf(finite, 2)
export const subsetFields = { where: optional(text), features: optional(text) }
export const subset = objectWith(subsetFields)

/** File options are declared once, as parameters, and checked against that. */
export function optionsOf(parameters: Parameters): Shape {
  const shapes = Object.entries(parameters).map(([key, parameter]) => {
    const { type } = parameter
    if (type === 'integer') return [key, optional(wholeNumber(parameter.min, parameter.max))] as const
    const plain = type === 'flag' ? flag : type === 'number' ? finite : type === 'extent' ? listOf(finite, 4) : text
    return [key, optional(plain)] as const
  })
  return objectWith(Object.fromEntries(shapes))
}

const hasArea = shape('west, south, east, north with an area', (value) => {
  const [west, south, east, north] = value as Bounds
  return west < east && south < north
})

export const frame: Shape = (value, path) => {
  objectWith({ type: oneOf(['earth', 'plane']) })(value, path)
  if ((value as Frame).type === 'earth') return
  objectWith({ extent: listOf(finite, 4) })(value, path)
  objectWith({ extent: hasArea })(value, path)
}
