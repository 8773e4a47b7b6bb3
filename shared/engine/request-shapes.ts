import { PALETTE_NAMES } from '../drawing/style'
import type { Bounds } from '../grid/bounds'
import { READ_PARAMETERS, WRITE_PARAMETERS } from '../operations/file-parameters'
import type { Parameters } from '../operations/parameter'
import type { Frame, MessageName, RequestOf } from './protocol'
import {
  anyObject,
  bytes,
  finite,
  flag,
  listOf,
  objectWith,
  oneOf,
  optional,
  recordOf,
  shape,
  text,
  wholeNumber,
  type Shape,
} from './shape'

/** At this zoom a double still places a point to a thousandth of a pixel. */
const MAX_ZOOM = 32

const files = listOf(objectWith({ name: text, bytes }))
const tileNumber = wholeNumber(0, 2 ** MAX_ZOOM - 1)

const index = wholeNumber(0, 2 ** 32 - 1)
const point = listOf(finite, 2)
const subsetFields = { where: optional(text), features: optional(text) }
const subset = objectWith(subsetFields)

/** File options are declared once, as parameters, and checked against that. */
function optionsOf(parameters: Parameters): Shape {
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

const frame: Shape = (value, path) => {
  objectWith({ type: oneOf(['earth', 'plane']) })(value, path)
  if ((value as Frame).type === 'earth') return
  objectWith({ extent: listOf(finite, 4) })(value, path)
  objectWith({ extent: hasArea })(value, path)
}

/** The form of each field of each request, which is checked before a handler sees it. */
export const REQUEST_SHAPES: { [Name in MessageName]: Record<keyof RequestOf<Name>, Shape> } = {
  listLayers: { files },
  open: {
    id: text,
    files,
    options: optionsOf(READ_PARAMETERS),
  },
  previewReading: { files, options: optionsOf(READ_PARAMETERS) },
  resolveCrs: { text },
  close: { id: text },
  estimate: { id: text, settings: anyObject, snap: optional(text) },
  run: { operation: text, inputs: recordOf(text), settings: anyObject, outputId: text, outputName: text },
  tile: {
    id: text,
    frame,
    z: wholeNumber(0, MAX_ZOOM),
    x: tileNumber,
    y: tileNumber,
    size: oneOf([256, 512]),
    style: objectWith({
      colorBy: oneOf(['class', 'level']),
      palette: oneOf(PALETTE_NAMES),
      outlines: flag,
      color: shape('a colour as #rrggbb', (value) => typeof value === 'string' && /^#[\da-f]{6}$/i.test(value)),
    }),
    theme: oneOf(['light', 'dark']),
    subset: optional(subset),
    bold: optional(flag),
  },
  inspect: { id: text, frame, point, reach: finite, subset: optional(subset) },
  featuresIn: { id: text, frame, box: listOf(point, 2), subset: optional(subset) },
  boxAround: { id: text, frame, subset },
  queryRows: {
    id: text,
    query: objectWith({
      ...subsetFields,
      search: optional(text),
      sort: optional(objectWith({ field: index, descending: flag })),
    }),
  },
  cells: { id: text, features: listOf(index), fields: listOf(index) },
  export: {
    id: text,
    target: objectWith({ name: text, grant: optional(text) }),
    options: optionsOf(WRITE_PARAMETERS),
  },
}
