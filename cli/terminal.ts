import type { Progress } from '../shared/jobs/job'

/** Where a command's words go. Tests pass their own. */
export interface Terminal {
  /** The result, on standard output. */
  print(text: string): void
  /** Warnings and errors, on standard error. */
  tell(text: string): void
  progress(progress: Progress): void
}

/** A job that ends sooner shows no progress at all. */
const QUIET_START_MS = 500
const LIVE_INTERVAL_MS = 100
const LOG_INTERVAL_MS = 5000
const CLEAR_LINE = '\r\x1b[K'

export function processTerminal(): Terminal {
  let nextProgress = Date.now() + QUIET_START_MS
  let lineOpen = false
  const write = (stream: NodeJS.WriteStream, text: string): void => {
    if (lineOpen) process.stderr.write(CLEAR_LINE)
    lineOpen = false
    // A reader that has seen enough, such as `head`, closes the pipe; that is no failure of ours.
    if (stream.listenerCount('error') === 0) stream.on('error', () => {})
    stream.write(`${withoutControls(text)}\n`)
  }
  return {
    print: (text) => write(process.stdout, text),
    tell: (text) => write(process.stderr, text),
    progress({ stage, fraction }) {
      if (Date.now() < nextProgress) return
      const line = `${stage} ${Math.floor(100 * fraction)}%`
      lineOpen = process.stderr.isTTY
      process.stderr.write(lineOpen ? CLEAR_LINE + line : `${line}\n`)
      nextProgress = Date.now() + (lineOpen ? LIVE_INTERVAL_MS : LOG_INTERVAL_MS)
    },
  }
}

/** Names and values come from files, and must not steer the terminal. The escapes are also valid in JSON. */
function withoutControls(text: string): string {
  return text.replace(
    /[^\n -~\u00a0-\uffff]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
