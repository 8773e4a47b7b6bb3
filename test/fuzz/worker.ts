// Runs the cases that main.ts sends, in a process of its own, so that a hang or a crash loses only one of them.
import fs from 'node:fs'
import { installNativeCodecs } from '../../cli/node/native-codecs'
import { inputOf, runCase } from './run-case'
import { loadTargets } from './targets'

export interface Case {
  target: string
  seed: number
  /** Where to save the case's input, before it runs. */
  saveAs?: string
}

export interface Answer {
  outcome: 'result' | 'refusal' | 'fault'
  fault?: string
  /** Memory that was spent would count against the next case too. */
  spent?: boolean
}

const SLOW_SECONDS = 3
const MOST_MEGABYTES = 1000

async function main() {
  installNativeCodecs()
  const targets = await loadTargets()
  const answer = async ({ target: name, seed, saveAs }: Case): Promise<Answer> => {
    const target = targets.find((candidate) => candidate.name === name)!
    if (saveAs) fs.writeFileSync(saveAs, inputOf(target, seed))
    const [start, buffers] = [process.cpuUsage(), process.memoryUsage().arrayBuffers]
    const outcome = await runCase(target, seed).catch((error: Error) => error)
    if (typeof outcome !== 'string') return { outcome: 'fault', fault: outcome.stack }
    // Buffers that are never written take no pages, so they are counted apart.
    const bytes = Math.max(1024 * process.resourceUsage().maxRSS, process.memoryUsage().arrayBuffers - buffers)
    if (bytes > MOST_MEGABYTES * 2 ** 20) return { outcome: 'fault', fault: `Over ${MOST_MEGABYTES} MB`, spent: true }
    const slow = process.cpuUsage(start).user > SLOW_SECONDS * 1e6
    return slow ? { outcome: 'fault', fault: `Over ${SLOW_SECONDS} s of CPU` } : { outcome }
  }
  process.on('message', async (request: Case) => process.send!(await answer(request)))
  process.send!(targets.map(({ name }) => name))
}

void main()
