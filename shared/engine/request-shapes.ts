import { COLOR_BY, PALETTE_NAMES } from '../drawing/style'
import { READ_PARAMETERS, WRITE_PARAMETERS } from '../operations/file-parameters'
import { files, frame, index, MAX_ZOOM, optionsOf, point, subset, subsetFields, tileNumber } from './common-shapes'
import type { ShapesOf } from './handler'
import { QUERY_SHAPES } from './queries/handlers'
import { COMPARE_SHAPES } from './compare/handlers'
import { PROJECTION_SHAPES } from './projection/handlers'
import { PARTICLE_SHAPES } from './particles/handlers'
import type { Messages } from './protocol'
import {
  anyObject,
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
} from './shape'

const layerStyle = objectWith({
  colorBy: oneOf(COLOR_BY),
  palette: oneOf(PALETTE_NAMES),
  outlines: flag,
  color: shape('a colour as #rrggbb', (value) => typeof value === 'string' && /^#[\da-f]{6}$/i.test(value)),
})

export const REQUEST_SHAPES: ShapesOf<Messages> = {
  ...QUERY_SHAPES,
  ...COMPARE_SHAPES,
  ...PROJECTION_SHAPES,
  ...PARTICLE_SHAPES,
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
    style: layerStyle,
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
    options: (value, path) => {
      optionsOf(WRITE_PARAMETERS)(value, path)
      objectWith({ style: optional(layerStyle) })(value, path)
    },
    subset: optional(subset),
  },
}
