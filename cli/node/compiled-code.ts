// Compiling its JavaScript would take a tenth of a short command, so the build keeps V8's bytecode beside it.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import vm from 'node:vm'

interface LoadedFile {
  script: vm.Script
  module: { exports: unknown }
}

type ModuleBody = (...scope: unknown[]) => void

/** Loads the bundle's CommonJS files, from bytecode where the same Node has saved it, and otherwise from source. */
export class CompiledCode {
  private readonly files = new Map<string, LoadedFile>()
  private readonly folder: string

  constructor(bundleFolder: string) {
    this.folder = path.join(bundleFolder, 'compiled', `${process.platform}-${process.arch}-${process.version}`)
  }

  load(filename: string): unknown {
    const known = this.files.get(filename)
    if (known) return known.module.exports
    const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(filename, 'utf8')}\n})`
    const bytecodeFile = this.bytecodeFile(filename)
    const cachedData = fs.existsSync(bytecodeFile) ? fs.readFileSync(bytecodeFile) : undefined
    const script = new vm.Script(source, { filename, cachedData })
    const module = { exports: {} }
    this.files.set(filename, { script, module })
    const folder = path.dirname(filename)
    const require = (name: string): unknown =>
      name.startsWith('.') ? this.load(path.join(folder, name)) : createRequire(filename)(name)
    const body = script.runInThisContext() as ModuleBody
    body.call(module.exports, module.exports, require, module, filename, folder)
    return module.exports
  }

  /** Keeps the bytecode of every function that has run so far. */
  save(): void {
    fs.mkdirSync(this.folder, { recursive: true })
    for (const [filename, { script }] of this.files) {
      // V8 trusts bytecode, so half a file must never be found.
      const draft = `${this.bytecodeFile(filename)}.${process.pid}`
      fs.writeFileSync(draft, script.createCachedData())
      fs.renameSync(draft, this.bytecodeFile(filename))
    }
  }

  private bytecodeFile(filename: string): string {
    return path.join(this.folder, `${path.basename(filename)}.bin`)
  }
}
