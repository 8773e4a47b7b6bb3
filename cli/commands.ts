import { didYouMean } from '../shared/jobs/suggestion'
import type { Operation } from '../shared/operations/operation'
import { OPERATIONS } from '../shared/operations/operations'
import { join } from './join'

/** Every command that runs an operation, in the order that `--help` lists them. */
export const COMMANDS: readonly Operation[] = [...OPERATIONS, join]

export const COMMAND_NAMES: readonly string[] = [...COMMANDS.map(({ name }) => name), 'run', 'open']

/** The end of the error for a first word that is unknown. A tool's title in the window leads to its command. */
export function suggestCommand(typed: string): string {
  if (typed.startsWith('-')) {
    const flags = ['--help', '--version', '--browser', '--port']
    return didYouMean(typed, flags) || " A command's options follow its name."
  }
  const titled = COMMANDS.find(({ title }) => didYouMean(typed, [title]))
  return didYouMean(typed, [...COMMAND_NAMES, 'help']) || (titled ? didYouMean(titled.name, COMMAND_NAMES) : '')
}
