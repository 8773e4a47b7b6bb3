#!/usr/bin/env node
import path from 'node:path'
import { main } from './main'
import { installNativeCodecs } from './node/native-codecs'
import { createWorkerThreads } from './node/worker-threads'
import { processTerminal } from './terminal'

installNativeCodecs()

void main(process.argv.slice(2), {
  terminal: processTerminal(),
  createThreads: (workers) => createWorkerThreads(path.join(__dirname, 'task-worker.js'), workers),
}).then((code) => (process.exitCode = code))
