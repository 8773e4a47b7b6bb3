import type { Parameters } from './parameter'

/** The settings behind `ReadOptions`, which every command that reads a file takes. */
export const READ_PARAMETERS = {
  layer: { type: 'text', label: 'Layer', help: 'Which layer to read where the first input holds several.' },
  encoding: {
    type: 'text',
    label: 'Encoding',
    help: "The encoding of the first input's text, such as utf-8 or windows-1251, if names come out garbled.",
  },
  sourceCrs: {
    type: 'crs',
    label: 'Source CRS',
    help: 'The CRS that the first input is really in, if it declares none or a wrong one. Coordinates are not changed.',
  },
  xColumn: { type: 'text', label: 'X column', help: 'The CSV column of longitudes or eastings, if it is not found.' },
  yColumn: { type: 'text', label: 'Y column', help: 'The CSV column of latitudes or northings, if it is not found.' },
  wktColumn: { type: 'text', label: 'WKT column', help: 'The CSV column of geometries as WKT, if it is not found.' },
} as const satisfies Parameters

/** The settings behind `WriteOptions`, which every command that writes a file takes. */
export const WRITE_PARAMETERS = {
  includeEmpty: { type: 'flag', label: 'Include empty blocks', help: 'Also list the blocks that hold nothing.' },
  pictureSize: {
    type: 'integer',
    min: 16,
    max: 16384,
    label: 'Picture size',
    help: "Pixels along a picture's longer side.",
  },
} as const satisfies Parameters
