import { READ_PARAMETERS } from '../../shared/operations/file-parameters'
import { OPERATIONS } from '../../shared/operations/operations'
import { flagOf } from '../../shared/operations/parameter'

/** Where operations label one flag differently, the first has it. The last of equal keys wins in a Map. */
const LABELS = new Map(
  [READ_PARAMETERS, ...OPERATIONS.flatMap(({ parameters, inputs }) => [parameters, inputs])]
    .flatMap((fields) => Object.entries<{ label: string }>(fields))
    .map(([key, { label }]) => [flagOf(key), label] as const)
    .reverse(),
)

/** Quoted text, which is the user's own; or a flag in brackets; or a flag as a word, unless a command is named before it. */
const PARTS = /"[^"]*"| \((--[a-z-]+)\)|(?<=^| )(?<!convert )--[a-z]+(?:-[a-z]+)*(?=[,.]?(?: |$))/g

/** The engine names settings by their flags, and the window by their labels. */
export function withLabels(message: string): string {
  return message.replace(PARTS, (part, bracketed: string | undefined) => {
    const label = LABELS.get(bracketed ?? part)
    return label === undefined ? part : bracketed ? '' : `“${label}”`
  })
}
