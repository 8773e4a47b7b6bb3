import { PALETTE_NAMES } from '../drawing/style'
import type { Bounds } from '../grid/bounds'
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
    options: objectWith({ layer: optional(text), encoding: optional(text), sourceCrs: optional(text) }),
  },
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
  },
  inspect: { id: text, frame, point: listOf(finite, 2), reach: finite },
  export: {
    id: text,
    target: objectWith({ name: text, grant: optional(text) }),
    options: objectWith({ includeEmpty: optional(flag) }),
  },
}
