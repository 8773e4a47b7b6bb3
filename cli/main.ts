import fs from 'node:fs'
import { version } from '../package.json'
import { UsageError, UserError } from '../shared/jobs/errors'
import { COMMAND_NAMES, COMMANDS, suggestCommand } from './commands'
import type { CommandHost } from './perform'
import { runCommand } from './run-command'

const EXIT = { success: 0, badData: 1, badUsage: 2, bug: 70 }

/** Runs one command line, and returns its exit code. */
export async function main(words: readonly string[], host: CommandHost): Promise<number> {
  const operation = COMMANDS.find(({ name }) => name === words[0])
  try {
    if (operation) await runCommand(operation, words.slice(1), host)
    else if (words[0] === 'run') await (await import('./run-recipe')).runRecipe(words.slice(1), host)
    else await runWithoutOperation(words, host)
    return EXIT.success
  } catch (error) {
    const { terminal } = host
    if (!(error instanceof UserError)) {
      terminal.tell(`This is a bug in Quadrille ${version}. Please report it with this text.`)
      terminal.tell(error instanceof Error ? (error.stack ?? error.message) : String(error))
      return EXIT.bug
    }
    terminal.tell(`Error: ${error.message}`)
    if (!(error instanceof UsageError)) return EXIT.badData
    terminal.tell(`See \`quadrille ${COMMAND_NAMES.includes(words[0]) ? `${words[0]} ` : ''}--help\`.`)
    return EXIT.badUsage
  }
}

async function runWithoutOperation(words: readonly string[], { terminal }: CommandHost): Promise<void> {
  const [first = 'open', ...rest] = words
  const isHelp = (word: string): boolean => word === '--help' || word === '-h'
  if (first === '--version' || first === '-v') return terminal.print(version)
  if (first === 'help' || isHelp(first)) {
    const { generalHelp, helpOn } = await import('./help')
    return terminal.print(rest.length > 0 && rest[0] !== 'help' && !isHelp(rest[0]) ? helpOn(rest[0]) : generalHelp())
  }
  if (first !== 'open' && !/^--(browser|port)(=|$)/.test(first) && !fs.existsSync(first)) {
    throw new UsageError(
      `There is no ${first.startsWith('-') ? 'option' : 'command or file named'} ${first}.${suggestCommand(first)}`,
    )
  }
  if (words.some(isHelp)) return terminal.print((await import('./help')).helpOn('open'))
  await (await import('./launch/launch')).launchWorkbench(first === 'open' ? rest : [...words])
}
