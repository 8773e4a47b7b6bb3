import type { Parameters } from './parameter'

/**
 * Spread these into an operation's parameters, and run it through `withSubset`. The window then offers all, the
 * filtered or the selected features of its first input.
 */
export const SUBSET_PARAMETERS = {
  where: {
    type: 'text',
    label: 'Condition',
    help: `Use only the features that meet this condition, such as "POP > 5000 AND NAME LIKE 'North%'".`,
  },
  features: {
    type: 'text',
    label: 'List',
    help: 'Use only these features, numbered from 0 in the order of the file, such as 0,4,10-20.',
  },
} as const satisfies Parameters
