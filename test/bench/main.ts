import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { lacking } from '../support/reference'
import type { Suite } from './measure'

const ENDING = '.bench.ts'

/** `npm run bench` runs every suite in this folder; `npm run bench -- NAME...` runs some. */
async function main(chosen: string[]) {
  const names = fs
    .readdirSync(__dirname)
    .filter((file) => file.endsWith(ENDING))
    .map((file) => path.basename(file, ENDING))
  const unknown = chosen.find((name) => !names.includes(name))
  if (unknown) {
    console.error(`There is no benchmark named ${unknown}. There are: ${names.join(', ')}.`)
    process.exit(2)
  }
  const memory = Math.round(os.totalmem() / 2 ** 30)
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${memory} GiB, Node ${process.version}\n`)
  for (const name of chosen.length ? chosen : names) {
    const { suite }: { suite: Suite } = require(`./${name}${ENDING}`)
    console.log(`## ${suite.title} (${name})\n`)
    const missing = lacking(...suite.needs)
    if (missing) console.log(`Skipped: needs ${missing}.\n`)
    else await suite.run()
  }
  // An engine's worker threads would keep the process alive.
  process.exit(0)
}

void main(process.argv.slice(2))
