import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '../support/files'
import { cannotRun, dataPath, runTool } from '../support/reference'

const scratch = scratchFolder()
const COMMAND = path.resolve(__dirname, '../../out/cli/quadrille.js')

describe.skipIf(cannotRun('the comparison of thread counts', 'data'))('the built command', () => {
  it('writes the same bytes on any number of worker threads', () => {
    const [alone, ...shared] = [1, 2, 3].map((threads) => {
      const output = scratch(`${threads}.lqt`)
      const settings = ['--field', 'TOWN_ID', '--depth', 17, '--threads', threads]
      runTool(process.execPath, COMMAND, 'convert', dataPath('real/massachusetts-towns.zip'), '-o', output, ...settings)
      return fs.readFileSync(output)
    })
    expect(shared.map((bytes) => bytes.equals(alone))).toEqual([true, true])
  })
})
