import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

export interface Suite {
  title: string
  /** Programs, and `data` for the reference data. */
  needs: string[]
  run(): void | Promise<void>
}

export const QUADRILLE = [process.execPath, path.resolve(__dirname, '../../out/cli/quadrille.js')]

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'quadrille-bench-'))
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }))

export const scratch = (name: string) => path.join(folder, name)

export const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1]

export interface ProcessCost {
  seconds: number
  megabytes: number
  out: string
}

/** One whole process, from start to exit. GNU time gives its peak resident memory. It must succeed, or else give `refusal`. */
export function runProcess(command: (string | number)[], refusal?: RegExp): ProcessCost {
  const report = scratch('time.txt')
  const start = performance.now()
  const child = spawnSync('time', ['--quiet', '-f', '%M', '-o', report, ...command.map(String)], {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  })
  const seconds = (performance.now() - start) / 1000
  if (!(refusal?.test(child.stderr) ?? child.status === 0))
    throw new Error(`${command.join(' ')} failed:\n${child.stderr}`)
  return { seconds, megabytes: Number(fs.readFileSync(report, 'utf8')) / 1024, out: child.stdout }
}

/** The median cost of each contender. They take turns, so that a busy spell of the machine falls on all alike. */
export function race(rounds: number, ...contenders: (() => ProcessCost)[]): ProcessCost[] {
  const results = Array.from({ length: rounds }, () => contenders.map((run) => run()))
  return contenders.map((_, index) => ({
    seconds: median(results.map((round) => round[index].seconds)),
    megabytes: median(results.map((round) => round[index].megabytes)),
    out: results[0][index].out,
  }))
}

/** The median milliseconds of a call in this process, after one call to warm it up. */
export async function timeCall(call: () => unknown, rounds = 5): Promise<number> {
  const times: number[] = []
  for (let round = 0; round <= rounds; round++) {
    const start = performance.now()
    await call()
    times.push(performance.now() - start)
  }
  return median(times.slice(1))
}

/** Three significant digits, or all those before the point. */
export const figure = (value: number) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : String(Number(value.toPrecision(3)))

/** Prints rows as a Markdown table, ready for docs/. */
export function printTable(rows: Record<string, string | number>[]) {
  const heads = Object.keys(rows[0])
  const body = rows.map((row) => Object.values(row).map((cell) => (typeof cell === 'number' ? figure(cell) : cell)))
  const widths = heads.map((head, i) => Math.max(head.length, 3, ...body.map((cells) => cells[i].length)))
  for (const cells of [heads, widths.map((width) => '-'.repeat(width)), ...body]) {
    console.log(`| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`)
  }
  console.log()
}
