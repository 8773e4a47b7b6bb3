// npm run fuzz -- [--minutes N] [--seed FIRST] [--cases N] [--save FILE] [TARGET...]
import { fork } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { printTable } from '../bench/measure'
import type { Answer, Case } from './worker'

const HANG_SECONDS = 30

async function startWorker() {
  const child = fork(path.join(__dirname, 'worker.ts'))
  const exit = once(child, 'exit')
  const [names] = (await Promise.race([once(child, 'message'), exit])) as [string[] | number]
  if (!Array.isArray(names)) throw new Error('The fuzzing process did not start.')
  const ask = (request: Case) =>
    new Promise<Answer>((resolve) => {
      const settle = (answer: Answer) => {
        clearTimeout(timer)
        child.off('message', settle).off('exit', crashed)
        resolve(answer)
      }
      const lost = (fault: string) => settle({ outcome: 'fault', fault, spent: true })
      const crashed = () => lost('The process crashed')
      const timer = setTimeout(() => lost(`No answer in ${HANG_SECONDS} s`), HANG_SECONDS * 1000)
      child.on('message', settle).on('exit', crashed).send(request)
    })
  return { names, ask, stop: () => child.kill('SIGKILL') }
}

async function main() {
  const text = { type: 'string' } as const
  const { values, positionals } = parseArgs({
    options: { minutes: text, seed: text, cases: text, save: text },
    allowPositionals: true,
  })
  let worker = await startWorker()
  const names = worker.names.filter((name) => positionals.length === 0 || positionals.includes(name))
  if (names.length < positionals.length) {
    console.error(`The targets are: ${worker.names.join('; ')}.`)
    worker.stop()
    process.exit(2)
  }
  const tallies = names.map((target) => ({ target, result: 0, refusal: 0, fault: 0 }))
  const shown = new Set<string>()
  const first = Number(values.seed ?? 1)
  const end = Date.now() + 60_000 * Number(values.minutes ?? 5)
  for (let seed = first; seed < first + Number(values.cases ?? Infinity) && Date.now() < end; seed++) {
    for (const tally of tallies) {
      const { target } = tally
      const { outcome, fault, spent } = await worker.ask({ target, seed, saveAs: values.save })
      tally[outcome]++
      // A fault is shown once for the place in the product that threw it, or else once for its target.
      const kind = fault?.match(/\n +at .*shared.*/)?.[0] ?? `${target} ${fault?.slice(0, 18)}`
      if (fault && !shown.has(kind))
        console.log(`npm run fuzz -- --seed ${seed} --cases 1 '${target}'\n${fault.replace(/(.{300}).+/g, '$1…')}\n`)
      shown.add(kind)
      if (!spent) continue
      worker.stop()
      worker = await startWorker()
    }
  }
  worker.stop()
  printTable(tallies)
  process.exitCode = tallies.some(({ fault }) => fault > 0) ? 1 : 0
}

void main()
