import path from 'node:path'
import { main } from './main'
import { needsRestart, restart } from './node/address-space'
import { installNativeCodecs } from './node/native-codecs'
import { createWorkerThreads } from './node/worker-threads'
import { processTerminal } from './terminal'

async function run(): Promise<void> {
  installNativeCodecs()
  process.exitCode = await main(process.argv.slice(2), {
    terminal: processTerminal(),
    createThreads: (workers) => createWorkerThreads(path.join(__dirname, 'task-worker.js'), workers),
  })
}

void (needsRestart() ? restart() : run())
