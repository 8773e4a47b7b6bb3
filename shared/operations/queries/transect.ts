import { counted } from '../../jobs/wording'
import { defineOperation } from '../operation'
import { CLASSES_INPUT, TAG_PARAMETERS } from './query'

export const transect = defineOperation({
  name: 'transect',
  title: 'Transect',
  group: 'Query',
  help: 'Lists the classes that a line passes through, with their distances along the ground.',
  example: 'towns.zip --line "495000,3646000 505000,3653000" -o transect.csv --field name',
  inputs: { input: CLASSES_INPUT },
  parameters: {
    line: {
      type: 'text',
      required: true,
      form: { example: 'x,y x,y' },
      label: 'Line',
      help: `Two or more points in the layer's CRS, as "x,y x,y". The transect tool on the map lets you draw them.`,
    },
    field: TAG_PARAMETERS.field,
  },
  output: { kinds: ['table'] },
  run: async ({ input }, settings, job) => (await import('./run-transect')).runTransect(input, settings, job),
  describe: ({ length, unit, stretches, exact }) => [
    `Length   ${Number(length.toPrecision(9))} ${unit === 'metre' ? 'm on the ground' : 'units'}`,
    `Crosses  ${counted(stretches, 'stretch', 'stretches')}${exact ? ', exactly' : ''}`,
  ],
})
