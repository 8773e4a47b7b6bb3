import { outputFormatsFor } from '../shared/formats/write'
import { convert } from '../shared/operations/convert'
import type { Operation } from '../shared/operations/operation'
import { flagOf, type Parameter, type Parameters } from '../shared/operations/parameter'
import { NAME_MARK, optionGroups, positionalInputs, SHORT_FLAGS } from './options'

const WIDTH = 100
const TERM_WIDTH = 24

const RUN_HELP = "Replays a recipe, which is a layer's saved history, on the same inputs or on others."

const MANY_INPUTS = [
  entry('INPUT... -o FOLDER/', 'Writes an .lqt file for each input. One that fails does not stop the others.'),
  entry('INPUT... -o PATTERN', `The same in any format. ${NAME_MARK} is each input's name: 'maps/${NAME_MARK}.tif'.`),
]

type Section = [heading: string, lines: string[]]

export function generalHelp(operations: readonly Operation[]): string {
  return [
    'Quadrille rasterizes vector layers into quadtrees.',
    '',
    'Usage: quadrille COMMAND [OPTIONS]',
    '',
    'Commands:',
    ...operations.map(({ name, help }) => entry(name, help)),
    entry('run', RUN_HELP),
    entry(
      'open [FILE...]',
      'Opens the workbench, as `quadrille` alone does. --browser serves it for a web browser instead, and --port N picks the port.',
    ),
    '',
    'Example:',
    '  quadrille convert towns.zip -o towns.lqt --field TOWN_ID --depth 16',
    '',
    '`quadrille COMMAND --help` lists its options, and `quadrille --version` prints the version.',
  ].join('\n')
}

export function commandHelp(operation: Operation): string {
  const { name, inputs, output } = operation
  const positionals = positionalInputs(operation)
  const usage = [
    ...positionals.map((key) => (inputs[key].optional ? `[${key.toUpperCase()}]` : key.toUpperCase())),
    ...(output ? [output.optional ? '[-o FILE]' : '-o FILE'] : []),
  ]
  const formats = [...new Set(output?.kinds.flatMap(outputFormatsFor))]
  return helpPage(operation.help, [name, ...usage].join(' '), [
    ['Inputs', positionals.map((key) => entry(key.toUpperCase(), inputs[key].help))],
    ['Many inputs', operation === convert ? MANY_INPUTS : []],
    ...flagSections(optionGroups(operation)),
    ['Output formats', formats.map(({ extensions, label, help }) => entry(`.${extensions[0]}`, `${label}. ${help}`))],
    ['Example', [`  quadrille ${name} ${operation.example}`]],
  ])
}

export function recipeHelp(groups: Record<string, Parameters>): string {
  const inputs = [
    entry('RECIPE', 'The recipe file. Its last step decides which formats the output can have.'),
    entry('NAME=FILE', "A file in place of the recipe's input of that name. With one input, FILE alone will do."),
  ]
  return helpPage(RUN_HELP, 'run RECIPE [NAME=FILE...] -o FILE', [
    ['Inputs', inputs],
    ...flagSections(groups),
    ['Example', ['  quadrille run wet-towns.recipe.json wetlands=wetlands-2030.zip -o wet-towns.csv']],
  ])
}

function flagSections(groups: Record<string, Parameters>): Section[] {
  return Object.entries(groups).map(([heading, group]) => [
    heading,
    Object.entries(group).flatMap(([key, parameter]) => describeFlag(key, parameter)),
  ])
}

function helpPage(help: string, usage: string, sections: Section[]): string {
  return [
    wrap(help, 0),
    `Usage: quadrille ${usage} [OPTIONS]`,
    ...sections.filter(([, lines]) => lines.length > 0).map(([heading, lines]) => [`${heading}:`, ...lines].join('\n')),
  ].join('\n\n')
}

function describeFlag(key: string, parameter: Parameter): string[] {
  const flag = flagOf(key)
  const short = Object.keys(SHORT_FLAGS).find((letter) => SHORT_FLAGS[letter] === flag)
  const term = `${short ? `${short}, ` : ''}${flag} ${placeholderFor(parameter)}`.trimEnd()
  const fallback = 'default' in parameter ? ` The default is ${parameter.default}.` : ''
  const choices = parameter.type === 'choice' ? parameter.choices : []
  return [
    entry(term, parameter.help + fallback),
    ...choices.map(({ value, label, help }) => entry(`    ${value}`, help ?? `${label}.`)),
  ]
}

function placeholderFor({ type, label }: Parameter): string {
  const byType = { flag: '', integer: 'N', number: 'X', extent: 'W,S,E,N', field: 'NAME', crs: 'CRS', choice: 'CHOICE' }
  return type === 'text' ? label.toUpperCase().replaceAll(' ', '_') : byType[type]
}

function entry(term: string, text: string): string {
  const lead = `  ${term}`
  const fits = lead.length < TERM_WIDTH
  return `${fits ? lead.padEnd(TERM_WIDTH) : `${lead}\n${' '.repeat(TERM_WIDTH)}`}${wrap(text, TERM_WIDTH)}`
}

function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? []
  return lines.join(`\n${' '.repeat(indent)}`)
}
