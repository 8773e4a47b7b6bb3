import fs from 'node:fs'
import { commandFor, PAST_LIMITS } from '../support/past-limits'
import { printTable, QUADRILLE, race, runProcess, scratch, type Suite } from './measure'

export const suite: Suite = {
  title: 'Refusing a file or a job that is past a limit',
  needs: ['time', 'python3'],
  async run() {
    const rows = []
    for (const limit of PAST_LIMITS) {
      const { what, extension, refusal, write } = limit
      const file = scratch(`large.${extension}`)
      await write(file)
      const [refusing] = race(3, () => runProcess([...QUADRILLE, ...commandFor(limit, file), '--quiet'], refusal))
      const size = fs.statSync(file).size / 2 ** 20
      rows.push({ 'Input, limit': what, 'File, MB': size, Seconds: refusing.seconds, 'Peak, MB': refusing.megabytes })
      fs.rmSync(file)
    }
    printTable(rows)
  },
}
