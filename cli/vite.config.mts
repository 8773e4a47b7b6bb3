import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { defineConfig } from 'vite'

execFileSync(process.execPath, ['cli/build-kernels.mjs'], { stdio: 'inherit' })

const COMMAND_LINE = {
  outDir: 'out/cli',
  entry: { quadrille: 'cli/quadrille.ts', start: 'cli/start.ts' },
  chunks: 'chunks/',
}
/** Its chunks lie beside the entry, since one of them finds the worker's script. */
const LIBRARY = { outDir: 'out/library', entry: { index: 'cli/library/index.ts' }, chunks: '' }

const TYPICAL_CONVERSIONS = [
  'resources/samples/countries.zip --field name --depth 9 --json',
  'resources/samples/wetlands.zip --grid web-mercator --depth 14 --rule touched',
]

/** See cli/node/compiled-code.ts. */
function saveBytecode(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'quadrille-build-'))
  const env = { ...process.env, QUADRILLE_SAVE_BYTECODE: '1' }
  const command = [`${COMMAND_LINE.outDir}/quadrille.js`, 'convert', '--overwrite', '-o', path.join(folder, 'tree.lqt')]
  try {
    for (const words of TYPICAL_CONVERSIONS) {
      execFileSync(process.execPath, [...command, ...words.split(' ')], { env, stdio: 'pipe' })
    }
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}

// CommonJS with every dependency bundled starts fastest, and serves both import and require. Chunks keep unused
// formats from loading.
export default defineConfig(({ mode }) => {
  const { outDir, entry, chunks } = mode === 'library' ? LIBRARY : COMMAND_LINE
  return {
    logLevel: 'warn',
    publicDir: false,
    plugins: mode === 'library' ? [] : [{ name: 'save-bytecode', writeBundle: saveBytecode }],
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node18',
      outDir,
      rolldownOptions: {
        input: { ...entry, 'task-worker': 'cli/node/task-worker.ts' },
        // Otherwise the library's entry also exports whatever its chunks share.
        preserveEntrySignatures: mode === 'library' ? 'strict' : 'exports-only',
        output: {
          format: 'cjs',
          dynamicImportInCjs: false,
          entryFileNames: '[name].js',
          chunkFileNames: `${chunks}[name]-[hash].js`,
        },
      },
    },
  }
})
