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
  /** By their names without folders, which the bundler keeps apart. */
  private readonly files = new Map<string, LoadedFile>()
  private readonly folder: string
  private readonly builtIn: (name: string) => unknown

  constructor(bundleFolder: string) {
    this.builtIn = createRequire(bundleFolder + path.sep)
    this.folder = path.join(bundleFolder, 'compiled', `${process.platform}-${process.arch}-${process.version}`)
  }

  /** `name` is relative to `folder`, with forward slashes. */
  load(folder: string, name: string): unknown {
    const fileName = name.slice(name.lastIndexOf('/') + 1)
    const known = this.files.get(fileName)
    if (known) return known.module.exports
    const filename = path.join(folder, name)
    const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(filename, 'utf8')}\n})`
    const bytecodeFile = this.bytecodeFile(fileName)
    const cachedData = fs.existsSync(bytecodeFile) ? fs.readFileSync(bytecodeFile) : undefined
    const script = new vm.Script(source, { filename, cachedData })
    const module = { exports: {} }
    this.files.set(fileName, { script, module })
    const ownFolder = path.dirname(filename)
    const require = (other: string): unknown =>
      other.startsWith('.') ? this.load(ownFolder, other) : this.builtIn(other)
    const body = script.runInThisContext() as ModuleBody
    body.call(module.exports, module.exports, require, module, filename, ownFolder)
    return module.exports
  }

  /** Keeps the bytecode of every function that has run so far. */
  save(): void {
    fs.mkdirSync(this.folder, { recursive: true })
    for (const [fileName, { script }] of this.files) {
      // V8 trusts bytecode, so half a file must never be found.
      const draft = `${this.bytecodeFile(fileName)}.${process.pid}`
      fs.writeFileSync(draft, script.createCachedData())
      fs.renameSync(draft, this.bytecodeFile(fileName))
    }
  }

  private bytecodeFile(fileName: string): string {
    return `${this.folder}${path.sep}${fileName}.bin`
  }
}
