// Writes the library's types: api.d.ts, with its Commands filled in from the operations' declarations.
import fs from 'node:fs'
import type { Input, Operation } from '../../shared/operations/operation'
import { OPERATIONS } from '../../shared/operations/operations'
import type { Parameter } from '../../shared/operations/parameter'

function typeOf(parameter: Parameter): string {
  if (parameter.type === 'choice') return parameter.choices.map(({ value }) => JSON.stringify(value)).join(' | ')
  const others = { flag: 'boolean', integer: 'number', number: 'number', extent: 'Readonly<Bounds>' }
  return parameter.type in others ? others[parameter.type as keyof typeof others] : 'string'
}

function member(key: string, help: string, isNeeded: boolean, type: string): string[] {
  return [`      /** ${help} */`, `      ${key}${isNeeded ? '' : '?'}: ${type}`]
}

function inputMember([key, { help, optional, accepts }]: [string, Input]): string[] {
  return member(key, help, !optional, accepts.every((kind) => kind === 'file') ? 'Source' : 'Dataset | Source')
}

function settingMember([key, parameter]: [string, Parameter]): string[] {
  return member(key, parameter.help, Boolean(parameter.required), typeOf(parameter))
}

function group(name: string, members: string[]): string[] {
  return members.length > 0 ? [`    ${name}: {`, ...members, '    }'] : [`    ${name}: Record<string, never>`]
}

function commandType({ name, help, inputs, parameters, output }: Operation): string[] {
  return [
    `  /** ${help} */`,
    `  '${name}': {`,
    ...group('inputs', Object.entries(inputs).flatMap(inputMember)),
    ...group('settings', Object.entries(parameters).flatMap(settingMember)),
    `    output: ${output ? 'Dataset' : 'undefined'}`,
    '  }',
  ]
}

const declared = fs.readFileSync('cli/library/api.d.ts', 'utf8')
const commands = OPERATIONS.flatMap(commandType).join('\n')
// Without the empty export, a declaration file exports its private names too.
fs.writeFileSync('out/library/index.d.ts', `${declared.replace(/^ +\/\/ COMMANDS\n.*$/m, () => commands)}\nexport {}\n`)
