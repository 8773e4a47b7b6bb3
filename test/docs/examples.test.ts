// Runs each page's `sh` blocks in order with the built command, in a folder that holds the samples.
import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { folderWith } from '../support/folder-with'
import { cannotRun } from '../support/reference'
import { blocksOf, PAGES, ROOT } from './pages'

/** These build, test or open Quadrille itself, and are left out. */
const ABOUT_THE_CHECKOUT = /^(npm |\.ci\/run|node resources\/).*\n/gm

const scriptOf = (page: string) =>
  blocksOf(page, 'sh').join('').replace(ABOUT_THE_CHECKOUT, '').replaceAll('node cli/bootstrap.mjs cli', 'quadrille')

for (const page of PAGES.filter(scriptOf)) {
  const script = scriptOf(page)
  const needs = ['bash', ...(/^parallel /m.test(script) ? ['parallel'] : [])]

  test.skipIf(cannotRun(page, ...needs))(`the commands of ${page} work as it says`, { timeout: 300_000 }, async () => {
    const bin = folderWith({ quadrille: `#!/bin/sh\nexec node '${ROOT}/out/cli/quadrille.js' "$@"` })
    const cwd = folderWith()
    for (const place of ['.', 'resources/samples']) {
      fs.cpSync(path.join(ROOT, 'resources/samples'), path.join(cwd, place), { recursive: true })
    }
    const env = { ...process.env, PATH: `${bin}${path.delimiter}${process.env.PATH}` }
    const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', script], { cwd, env })

    // A `text` block quotes what the commands print, or lines of a table that they write.
    const tables = fs.readdirSync(cwd).filter((name) => name.endsWith('.csv'))
    const results = [stdout, ...tables.map((name) => fs.readFileSync(path.join(cwd, name), 'utf8'))].join('\n')
    const quoted = blocksOf(page, 'text').flatMap((block) => block.trim().split('\n'))
    expect(quoted.filter((line) => !results.includes(line))).toEqual([])
  })
}
