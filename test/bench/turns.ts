import os from 'node:os'
import path from 'node:path'
import { createWorkerThreads } from '../../cli/node/worker-threads'
import { createJob, type Job } from '../../shared/jobs/job'
import { median, QUADRILLE, scratch } from './measure'

/** Runs `work` with a job that has a worker thread for each further core. */
export async function withThreads(work: (job: Job) => Promise<void>) {
  const script = path.join(path.dirname(QUADRILLE[1]), 'task-worker.js')
  const threads = createWorkerThreads(script, os.availableParallelism() - 1)
  await work(createJob({ threads })).finally(() => threads.stop())
}

/** The median milliseconds of each call. They take turns, so that a busy spell falls on all alike, after two to warm up. */
export async function timeInTurns(rounds: number, ...calls: (() => unknown)[]): Promise<number[]> {
  const times = calls.map((): number[] => [])
  for (let round = 0; round < rounds + 2; round++) {
    for (const [index, call] of calls.entries()) {
      const start = performance.now()
      await call()
      times[index].push(performance.now() - start)
    }
  }
  return times.map((own) => median(own.slice(2)))
}

/**
 * A module of shared/, bundled as in the product. Under tsx every imported name is read through a getter, which slows
 * the plain path several times and would flatter the tuned one.
 */
export function bundled(source: string) {
  const file = scratch(`${path.basename(source)}.cjs`)
  const input = path.resolve(__dirname, '../../shared', `${source}.ts`)
  const { build } = require('vite')
  const output = { format: 'cjs', entryFileNames: path.basename(file) }
  const options = { ssr: input, outDir: path.dirname(file), emptyOutDir: false, rolldownOptions: { output } }
  const built = build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: options,
  })
  return built.then(() => require(file))
}
