import fs from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { afterEach, expect, it, vi } from 'vitest'
import { CompiledCode } from '../../cli/node/compiled-code'
import { folderWith } from '../support/folder-with'

afterEach(() => vi.restoreAllMocks())

function savedBundle() {
  const folder = folderWith({
    'start.js':
      'exports.early = 1; exports.text = require("./part.js").text + require("node:path").basename(__filename)',
    'part.js': 'exports.text = `part ${require("./start.js").early} of ` // a comment with no line end',
  })
  const code = new CompiledCode(folder)
  expect(code.load(folder, 'start.js')).toEqual({ early: 1, text: 'part 1 of start.js' })
  code.save()
  const compiled = path.join(folder, 'compiled')
  return { folder, saved: path.join(compiled, fs.readdirSync(compiled)[0]) }
}

/** What the bundle exports, and for each of its files whether V8 was given bytecode and took it. */
function loadAgain(folder: string) {
  const runs = vi.spyOn(vm.Script.prototype, 'runInThisContext')
  const exports = new CompiledCode(folder).load(folder, 'start.js')
  return { exports, took: runs.mock.contexts.map((script: any) => script.cachedDataRejected === false) }
}

it('loads files that require each other from the bytecode that it saved', () => {
  const { folder } = savedBundle()
  expect(loadAgain(folder)).toEqual({ exports: { early: 1, text: 'part 1 of start.js' }, took: [true, true] })
})

it("loads the source where the bytecode is another Node's", () => {
  const { folder, saved } = savedBundle()
  fs.renameSync(saved, saved.replace(process.version, 'v1.0.0'))
  expect(loadAgain(folder)).toEqual({ exports: { early: 1, text: 'part 1 of start.js' }, took: [false, false] })
})

it('loads the source of a file that has changed since', () => {
  const { folder } = savedBundle()
  fs.writeFileSync(path.join(folder, 'part.js'), 'exports.text = "new "')
  expect(loadAgain(folder)).toEqual({ exports: { early: 1, text: 'new start.js' }, took: [true, false] })
})
