// What the help says of each command. help.ts sets it for a terminal, and docs/commands.md is made from it too.
import { outputFormatsFor } from '../shared/formats/write'
import { convert } from '../shared/operations/convert'
import type { Operation } from '../shared/operations/operation'
import { flagOf, type Parameter, type Parameters } from '../shared/operations/parameter'
import { COMMANDS } from './commands'
import {
  NAME_MARK,
  OPEN_PARAMETERS,
  optionGroups,
  placeholderOf,
  positionalInputs,
  RECIPE_OPTIONS,
  SHORT_FLAGS,
} from './options'

export interface Entry {
  term: string
  text: string
  choices?: Entry[]
}

export interface HelpPage {
  name: string
  /** The heading that the list of commands has it under. */
  group: string
  help: string
  /** What follows the command's name, here and in `example`. */
  usage: string
  example: string
  /** By heading. */
  sections: Record<string, Entry[]>
}

const GENERAL = 'General'

const MANY_INPUTS: Entry[] = [
  {
    term: 'INPUT... -o FOLDER/',
    text: 'Writes an .lqt file for each input. One that fails does not stop the others.',
  },
  {
    term: 'INPUT... -o PATTERN',
    text: `The same in any format. ${NAME_MARK} is each input's name: 'maps/${NAME_MARK}.tif'.`,
  },
]

const OPEN: HelpPage = {
  name: 'open',
  group: GENERAL,
  help: 'Opens the workbench, as `quadrille` alone or with a file does.',
  usage: '[FILE...]',
  example: 'towns.zip wetlands.zip',
  sections: {
    Inputs: [{ term: 'FILE', text: 'A layer, a folder of layers or a project. If the app is open, it goes there.' }],
    ...flagSections({ Settings: OPEN_PARAMETERS }),
  },
}

const RUN: HelpPage = {
  name: 'run',
  group: GENERAL,
  help: "Replays a recipe, which is a layer's saved history, on the same inputs or on others.",
  usage: 'RECIPE [NAME=FILE...] -o FILE',
  example: 'wet-towns.recipe.json wetlands=wetlands-2030.zip -o wet-towns.csv',
  sections: {
    Inputs: [
      { term: 'RECIPE', text: 'The recipe file. Its last step decides which formats the output can have.' },
      {
        term: 'NAME=FILE',
        text: "A file in place of the recipe's input of that name. With one input, FILE alone will do.",
      },
    ],
    ...flagSections(RECIPE_OPTIONS),
  },
}

export const HELP_PAGES: readonly HelpPage[] = [OPEN, ...COMMANDS.map(pageOf), RUN]

export function pagesByGroup(): [group: string, pages: HelpPage[]][] {
  const groups = new Set(HELP_PAGES.map(({ group }) => group))
  return [...groups].map((group) => [group, HELP_PAGES.filter((page) => page.group === group)])
}

function pageOf(operation: Operation): HelpPage {
  const { name, help, example, inputs, output, workspace } = operation
  const positionals = positionalInputs(operation)
  const usage = [
    ...positionals.map((key) =>
      inputs[key].optional ? `[${placeholderOf(operation, key)}]` : placeholderOf(operation, key),
    ),
    ...(output ? [output.optional ? '[-o FILE]' : '-o FILE'] : []),
  ].join(' ')
  const formats = [...new Set(output?.kinds.flatMap(outputFormatsFor))]
  const sections = {
    Inputs: positionals.map((key) => ({ term: placeholderOf(operation, key), text: inputs[key].help })),
    'Many inputs': operation === convert ? MANY_INPUTS : [],
    ...flagSections(optionGroups(operation)),
    'Output formats': formats.map((format) => ({
      term: `.${format.extensions[0]}`,
      text: `${format.label}. ${format.help}`,
    })),
  }
  const group = operation.group ?? (workspace ? 'Compare, project and simulate' : GENERAL)
  return { name, group, help, usage, example, sections }
}

function flagSections(groups: Record<string, Parameters>): Record<string, Entry[]> {
  const entriesOf = (group: Parameters): Entry[] => Object.entries(group).map((entry) => describeFlag(...entry))
  return Object.fromEntries(Object.entries(groups).map(([heading, group]) => [heading, entriesOf(group)]))
}

function describeFlag(key: string, parameter: Parameter): Entry {
  const flag = flagOf(key)
  const short = Object.keys(SHORT_FLAGS).find((letter) => SHORT_FLAGS[letter] === flag)
  const fallback = 'default' in parameter ? ` The default is ${parameter.default}.` : ''
  const choices = parameter.type === 'choice' ? parameter.choices : []
  return {
    term: `${short ? `${short}, ` : ''}${flag} ${placeholderFor(parameter)}`.trimEnd(),
    text: `${parameter.required ? 'Needed. ' : ''}${parameter.help}${fallback}`,
    choices: choices.map(({ value, label, help }) => ({ term: value, text: help ?? `${label}.` })),
  }
}

function placeholderFor({ type, label }: Parameter): string {
  const byType = { flag: '', integer: 'N', number: 'X', extent: 'W,S,E,N', field: 'NAME', crs: 'CRS', choice: 'CHOICE' }
  return type === 'text' ? label.toUpperCase().replaceAll(' ', '_') : byType[type]
}
