#!/usr/bin/env node
import { CompiledCode } from './node/compiled-code'

const code = new CompiledCode(__dirname)
// Set by the build, which runs some typical commands.
if (process.env.QUADRILLE_SAVE_BYTECODE) process.on('exit', () => code.save())
code.load(__dirname, 'start.js')
