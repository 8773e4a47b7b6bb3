import { UsageError } from '../shared/jobs/errors'
import { convert } from '../shared/operations/convert'
import { suggestCommand } from './commands'
import { HELP_PAGES, pagesByGroup, type Entry } from './help-pages'

const WIDTH = 100
const TERM_WIDTH = 24

export function generalHelp(): string {
  const groups = pagesByGroup().map(([group, pages]) =>
    section(
      group,
      pages.map(({ name, help }) => ({ term: name, text: help })),
    ),
  )
  return [
    'Quadrille is a GIS workbench whose raster is a quadtree.',
    'Usage: quadrille COMMAND [OPTIONS]',
    ...groups,
    `Example:\n  quadrille ${convert.name} ${convert.example}`,
    '`quadrille COMMAND --help` lists its options, and `quadrille --version` prints the version.',
  ].join('\n\n')
}

export function helpOn(command: string): string {
  const page = HELP_PAGES.find(({ name }) => name === command)
  if (!page) throw new UsageError(`There is no command named ${command}.${suggestCommand(command)}`)
  const sections = Object.entries(page.sections).filter(([, entries]) => entries.length > 0)
  return [
    wrap(page.help, 0),
    `Usage: quadrille ${command} ${page.usage} [OPTIONS]`,
    `Example:\n  quadrille ${command} ${page.example}`,
    ...sections.map(([heading, entries]) => section(heading, entries)),
  ].join('\n\n')
}

function section(heading: string, entries: Entry[]): string {
  return [`${heading}:`, ...entries.flatMap((entry) => linesOf(entry, '  '))].join('\n')
}

function linesOf({ term, text, choices = [] }: Entry, indent: string): string[] {
  const lead = indent + term
  const fits = lead.length < TERM_WIDTH
  return [
    `${fits ? lead.padEnd(TERM_WIDTH) : `${lead}\n${' '.repeat(TERM_WIDTH)}`}${wrap(text, TERM_WIDTH)}`,
    ...choices.flatMap((choice) => linesOf(choice, `${indent}    `)),
  ]
}

function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? []
  return lines.join(`\n${' '.repeat(indent)}`)
}
