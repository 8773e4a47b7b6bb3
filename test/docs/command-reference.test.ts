// docs/commands.md is made here from the help. `npm run docs` writes it again.
import path from 'node:path'
import { format, resolveConfig } from 'prettier'
import { expect, test } from 'vitest'
import { pagesByGroup, type Entry, type HelpPage } from '../../cli/help-pages'
import { ROOT } from './pages'

const OWN_SECTIONS = ['Inputs', 'Many inputs', 'Settings']

const HEAD = `# Commands

Each command's inputs and settings, as \`quadrille COMMAND --help\` gives them. [Command line](command-line.md) has the
options that all share, the exit codes and the reports. \`npm run docs\` makes this page from the commands' declarations.`

const escaped = (text: string) => text.replace(/[*|<_]/g, '\\$&')

function row({ term, text, choices = [] }: Entry) {
  const lines = [escaped(text), ...choices.map((choice) => `\`${choice.term}\`: ${escaped(choice.text)}`)]
  return `| \`${term}\` | ${lines.join('<br>')} |`
}

function section({ name, help, usage, example, sections }: HelpPage) {
  const rows = OWN_SECTIONS.flatMap((heading) => sections[heading] ?? []).map(row)
  const formats = new Set(sections['Output formats']?.map(({ term }) => `\`${term}\``))
  return [
    `### \`${name}\``,
    escaped(help),
    `\`\`\`\nquadrille ${name} ${usage} [OPTIONS]\nquadrille ${name} ${example}\n\`\`\``,
    // Padding every row to the longest would treble the page's size.
    ['<!-- prettier-ignore -->', '| Argument | Meaning |', '| --- | --- |', ...rows].join('\n'),
    formats.size > 0 ? `Writes ${[...formats].join(', ')}.` : '',
  ]
}

test('docs/commands.md is current (`npm run docs` rewrites it)', async () => {
  const groups = pagesByGroup()
  const index = groups.map(
    ([group, pages]) => `- **${group}:** ${pages.map(({ name }) => `[\`${name}\`](#${name})`).join(', ')}`,
  )
  const body = groups.flatMap(([group, pages]) => [`## ${group} commands`, ...pages.flatMap(section)])
  const filepath = path.join(ROOT, 'docs/commands.md')
  const page = [HEAD, index.join('\n'), ...body].join('\n\n')
  await expect(await format(page, { ...(await resolveConfig(filepath)), filepath })).toMatchFileSnapshot(filepath)
})
