import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { expect, test } from 'vitest'
import { parseArguments, settingsFrom } from '../../cli/arguments'
import { COMMAND_NAMES, COMMANDS } from '../../cli/commands'
import { optionGroups } from '../../cli/options'
import { quadrille } from '../support/command'

const [TOWNS, WETLANDS, WELLS] = ['towns.zip', 'wetlands.zip', 'wells.csv'].map((name) =>
  path.join(import.meta.dirname, '../../resources/samples', name),
)

test.each(COMMAND_NAMES)('%s is listed, and has help with an example', async (name) => {
  const { code, out } = await quadrille(name, '--help')
  expect(code).toBe(0)
  expect(out).toContain(`Example:\n  quadrille ${name} `)
  expect((await quadrille('help', name)).out).toBe(out)
  expect((await quadrille('--help')).out).toContain(`\n  ${name} `)
})

test.skipIf(process.platform === 'win32').each(COMMANDS)('the example of $name is a valid call', (command) => {
  const words = spawnSync('sh', ['-c', `printf '%s\\n' ${command.example}`], { encoding: 'utf8' }).stdout
  const flags = Object.assign({}, ...Object.values(optionGroups(command)))
  expect(() => settingsFrom(parseArguments(words.trim().split('\n'), flags), flags)).not.toThrow()
})

test.each([
  [['overlya', '--help'], 'overlay'],
  [['help', 'bufer'], 'buffer'],
  [['rasterise', TOWNS], 'convert'],
  [['--verison'], '--version'],
  [['open', '--brwoser'], '--browser'],
  [['run', '--kepe', 'steps'], '--keep'],
  [['convert', TOWNS, '-depth', '3'], '--depth'],
  [['convert', TOWNS, '--cellSize', '3'], '--cell-size'],
  [['compare', TOWNS, '--field', 'nmae'], 'name'],
  [['crosstab', TOWNS, WETLANDS, '--depth', '3', '--field-b', 'knid'], 'kind'],
  [['count-points', WELLS, '--field', 'yeild', '-o', 'unwritten.gpkg'], 'yield'],
])('slip %# suggests the right word', async (words, meant) => {
  const { code, errors } = await quadrille(...words)
  expect(code).not.toBe(0)
  expect(errors).toContain(`Did you mean ${meant}?`)
})
