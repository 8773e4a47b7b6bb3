// V8 reserves about 10 GB of addresses around each WebAssembly memory. Cluster schedulers often cap a job's address
// space below that, however little it uses. With this flag Node checks bounds instead, which is a little slower.
import fs from 'node:fs'

const FLAG = '--disable-wasm-trap-handler'
const ENOUGH_BYTES = 2 ** 40

export function needsRestart(): boolean {
  if (process.platform !== 'linux' || process.execArgv.includes(FLAG)) return false
  try {
    const cap = /^Max address space +(\d+)/m.exec(fs.readFileSync('/proc/self/limits', 'latin1'))
    // The flag came in Node 20.15.
    return cap !== null && Number(cap[1]) < ENOUGH_BYTES && process.allowedNodeEnvironmentFlags.has(FLAG)
  } catch {
    // Without /proc the cap is unknown, and most likely there is none.
    return false
  }
}

/** Runs this command again with the flag, and ends as that run does. */
export async function restart(): Promise<void> {
  const { spawn } = await import('node:child_process')
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' })
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
  for (const signal of signals) process.on(signal, () => child.kill(signal))
  child.on('exit', (code, signal) => {
    for (const caught of signals) process.removeAllListeners(caught)
    if (signal) process.kill(process.pid, signal)
    else process.exitCode = code ?? 1
  })
}
