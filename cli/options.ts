import { READ_PARAMETERS, WRITE_PARAMETERS } from '../shared/operations/file-parameters'
import type { Operation } from '../shared/operations/operation'
import type { Parameters } from '../shared/operations/parameter'

export const OUTPUT_PARAMETERS = {
  output: { type: 'text', label: 'File', help: 'The file to write. Its extension picks the format.' },
  overwrite: { type: 'flag', label: 'Overwrite', help: 'Replace the output if it exists.' },
} as const satisfies Parameters

export const RUN_PARAMETERS = {
  json: { type: 'flag', label: 'JSON', help: 'Print the report as one JSON object.' },
  quiet: { type: 'flag', label: 'Quiet', help: 'Print no progress and no summary. Warnings and errors still show.' },
  threads: {
    type: 'integer',
    min: 1,
    max: 256,
    label: 'Threads',
    help: 'The most threads to use. The default is one for each core. The result is the same for any number.',
  },
  help: { type: 'flag', label: 'Help', help: 'Show this help.' },
} as const satisfies Parameters

export const KEEP_PARAMETERS = {
  keep: {
    type: 'text',
    label: 'Folder',
    help: "Also write each earlier step's result to this folder, under its name.",
  },
} as const satisfies Parameters

/** How help and messages name an input that is given by position: "INPUT", "PART...". */
export function placeholderOf({ inputs }: Operation, key: string): string {
  return key.toUpperCase() + (inputs[key].many ? '...' : '')
}

/** Every flag of `run`, under the headings of its help. */
export const RECIPE_OPTIONS = {
  Settings: KEEP_PARAMETERS,
  Input: READ_PARAMETERS,
  Output: { ...OUTPUT_PARAMETERS, ...WRITE_PARAMETERS },
  General: RUN_PARAMETERS,
}

export const OPEN_PARAMETERS = {
  browser: { type: 'flag', label: 'Browser', help: 'Serve the workbench for a web browser, and print its address.' },
  port: { type: 'integer', min: 0, max: 65535, label: 'Port', help: 'The same, on this port. 0 takes any free one.' },
} as const satisfies Parameters

/** In the output of `convert`, this stands for each input's name. */
export const NAME_MARK = '{name}'

export const SHORT_FLAGS: Readonly<Record<string, string>> = { '-o': '--output', '-h': '--help', '-q': '--quiet' }

/** The keys of the inputs that are given by position, in order. */
export function positionalInputs({ inputs }: Operation): string[] {
  return Object.keys(inputs).filter((key) => !inputs[key].named)
}

/** Every flag of a command, under the headings of its help. */
export function optionGroups(operation: Operation): Record<string, Parameters> {
  const inputs = Object.entries(operation.inputs)
  const namedInputs = inputs
    .filter(([, input]) => input.named)
    .map(([key, { help }]) => [key, { type: 'text', label: 'File', help }] as const)
  const reading = Object.entries(READ_PARAMETERS).filter(([key]) => !(key in operation.parameters))
  return {
    Settings: { ...operation.parameters, ...Object.fromEntries(namedInputs) },
    Input: inputs.length > 0 ? Object.fromEntries(reading) : {},
    Output: operation.output ? { ...OUTPUT_PARAMETERS, ...WRITE_PARAMETERS } : {},
    General: RUN_PARAMETERS,
  }
}
