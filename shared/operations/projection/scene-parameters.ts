import { MAX_DEPTH } from '../../grid/grid'
import { DEFAULT_DEPTH } from '../convert-parameters'
import type { Parameters, Settings } from '../parameter'
import { SUBSET_PARAMETERS } from '../subset-parameters'

/** What decides the model, whatever the camera. */
export const SCENE_PARAMETERS = {
  sample: {
    type: 'choice',
    label: 'Sample',
    help: 'A built-in scene, in place of SCENE.',
    choices: [
      { value: 'city', label: 'Sample city' },
      { value: 'squares', label: 'Random squares', help: "Bestul's workload: squares strewn through a unit cube." },
    ],
  },
  count: { type: 'integer', min: 1, max: 1e6, default: 200, label: 'Squares', help: 'How many random squares.' },
  seed: { type: 'integer', min: 0, max: 2 ** 31 - 1, default: 1, label: 'Seed', help: 'Picks the random squares.' },
  heightField: { type: 'field', of: 'scene', label: 'Height field', help: "The field with each polygon's height." },
  height: {
    type: 'number',
    label: 'Height',
    help: "One height for all polygons, in the CRS's unit, or in metres if the CRS is geographic.",
  },
  heightScale: { type: 'number', above: 0, default: 1, label: 'Scale', help: 'Multiplies every height.' },
  nameField: {
    type: 'field',
    of: 'scene',
    label: 'Name field',
    help: 'The field that names the polygons. Without one, they are numbered from 1.',
  },
  yUp: { type: 'flag', label: 'Y is up', help: 'The file was modelled with y upwards, not z.' },
  omitDiagonals: {
    type: 'flag',
    label: 'Leave out diagonals',
    help: 'Draw no edge between two faces of one object that lie in one plane.',
  },
  ...SUBSET_PARAMETERS,
} as const satisfies Parameters

export const VIEW_PARAMETERS = {
  view: {
    type: 'choice',
    default: 'top',
    label: 'View',
    help: 'Where the camera stands, unless --azimuth and --elevation say otherwise.',
    choices: [
      { value: 'top', label: 'Top', help: 'Down the z axis, x to the right and y up.' },
      { value: 'front', label: 'Front', help: 'From the south, x to the right and z up.' },
      { value: 'side', label: 'Side', help: 'From the east, y to the right and z up.' },
      { value: 'isometric', label: 'Isometric', help: 'From the south-east and above.' },
    ],
  },
  azimuth: {
    type: 'number',
    label: 'Azimuth',
    help: 'Degrees round the target: at 0 it is seen from the south, at 90 from the east.',
  },
  elevation: { type: 'number', min: -90, max: 90, label: 'Elevation', help: 'Degrees above the horizon.' },
  perspective: { type: 'flag', label: 'Perspective', help: 'A perspective view in place of a parallel one.' },
  target: { type: 'text', label: 'Target', help: "The point to look at, as X,Y,Z, instead of the scene's centre." },
  distance: {
    type: 'number',
    above: 0,
    label: 'Distance',
    help: 'From the target, in scene units. It frames a parallel view too. By default the whole scene is in view.',
  },
  fieldOfView: { type: 'number', min: 1, max: 170, default: 35, label: 'Lens', help: 'The field of view, in degrees.' },
  near: {
    type: 'number',
    above: 0,
    label: 'Near plane',
    help: 'A perspective view cuts away what is nearer than this. The default is a hundredth of the distance.',
  },
  depth: {
    type: 'integer',
    min: 0,
    max: MAX_DEPTH,
    default: DEFAULT_DEPTH,
    label: 'Depth',
    help: 'The picture has 2^depth cells a side.',
  },
  extent: {
    type: 'extent',
    label: 'Extent',
    help: 'The part of the picture to cover, in scene units. If it is not square, it grows east or south.',
  },
} as const satisfies Parameters

export const HIDDEN_EDGE_PARAMETERS = {
  ...VIEW_PARAMETERS,
  result: {
    type: 'choice',
    default: 'edges',
    label: 'Result',
    help: 'What to write.',
    choices: [
      { value: 'edges', label: 'Edge cells', help: 'An MX quadtree in which visible edges have the value 1.' },
      { value: 'segments', label: 'Segments', help: 'The visible edges as vector lines.' },
      { value: 'lee-woo', label: 'Lee–Woo tree', help: 'Those lines in an edge quadtree.' },
      { value: 'objects', label: 'Visible objects', help: 'A region quadtree of the object seen in each cell.' },
      { value: 'faces', label: 'Visible faces', help: 'A region quadtree of the face seen in each cell.' },
      { value: 'object-areas', label: 'Area per object', help: 'A table of visible area, largest first.' },
      { value: 'face-areas', label: 'Area per face', help: 'The same for each face.' },
    ],
  },
  ...SCENE_PARAMETERS,
} as const satisfies Parameters

export type HiddenEdgeSettings = Settings<typeof HIDDEN_EDGE_PARAMETERS>

export type ResultName = HiddenEdgeSettings['result']
