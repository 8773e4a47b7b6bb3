import { main } from '../../cli/main'
import { NO_THREADS } from '../../shared/jobs/threads'

/** Runs the command line in this process. */
export async function quadrille(...words: (string | number)[]) {
  const result = { code: 0, out: '', errors: '' }
  result.code = await main(words.map(String), {
    createThreads: () => NO_THREADS,
    terminal: {
      print: (text) => (result.out += `${text}\n`),
      tell: (text) => (result.errors += `${text}\n`),
      progress() {},
    },
  })
  return result
}

/** The `--json` report of a command that must succeed. */
export async function reportOf(...words: (string | number)[]) {
  const { code, out, errors } = await quadrille(...words, '--json')
  if (code !== 0) throw new Error(`quadrille ${words.join(' ')} exited with ${code}:\n${errors}`)
  return JSON.parse(out)
}
