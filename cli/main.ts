import fs from 'node:fs'
import { version } from '../package.json'
import { UsageError, UserError } from '../shared/jobs/errors'
import { didYouMean } from '../shared/jobs/suggestion'
import { COMMANDS } from './commands'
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
    terminal.tell(`See \`quadrille ${operation || words[0] === 'run' ? `${words[0]} ` : ''}--help\`.`)
    return EXIT.badUsage
  }
}

async function runWithoutOperation(words: readonly string[], host: CommandHost): Promise<void> {
  const [first = 'open', ...rest] = words
  if (first === '--version' || first === '-v') return host.terminal.print(version)
  const topic = first === 'help' && COMMANDS.find(({ name }) => name === rest[0])
  if (topic) return runCommand(topic, ['--help'], host)
  if (first === 'help' && rest[0] === 'run') return (await import('./run-recipe')).runRecipe(['--help'], host)
  if (first === 'help' || words.includes('--help') || words.includes('-h')) {
    return host.terminal.print((await import('./help')).generalHelp(COMMANDS))
  }
  if (first !== 'open' && first !== '--browser' && !fs.existsSync(first)) {
    const commands = [...COMMANDS.map(({ name }) => name), 'run', 'open']
    throw new UsageError(`There is no command or file named ${first}.${didYouMean(first, commands)}`)
  }
  await (await import('./launch/launch')).launchWorkbench(first === 'open' ? rest : [...words])
}
