import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { expect } from 'vitest'

export const COMMAND = path.resolve(__dirname, '../../out/cli/quadrille.js')
export const CAP = 512 * 2 ** 20

/** The cap is on writable memory. Node cannot start under so low a cap on addresses. */
export function cappedAt(bytes: number, ...words: (string | number)[]) {
  const caps = [`--data=${bytes}`, '--cpu=15', '--core=0']
  return spawnSync('prlimit', [...caps, process.execPath, ...words.map(String)], { encoding: 'utf8' })
}

export const capped = (...words: (string | number)[]) => cappedAt(CAP, ...words)

export function expectRefusal(message: RegExp, ...words: (string | number)[]) {
  const { status, stderr } = capped(COMMAND, ...words, '--threads', 1, '--quiet')
  expect(stderr).toMatch(message)
  expect([1, 2]).toContain(status)
}
