import { execFileSync } from 'node:child_process'
import { defineConfig } from 'vite'

execFileSync(process.execPath, ['cli/build-kernels.mjs'], { stdio: 'inherit' })

const COMMAND_LINE = { outDir: 'out/cli', entry: { quadrille: 'cli/quadrille.ts' }, chunks: 'chunks/' }
/** Its chunks lie beside the entry, since one of them finds the worker's script. */
const LIBRARY = { outDir: 'out/library', entry: { index: 'cli/library/index.ts' }, chunks: '' }

// CommonJS with every dependency bundled starts fastest, and serves both import and require. Chunks keep unused
// formats from loading.
export default defineConfig(({ mode }) => {
  const { outDir, entry, chunks } = mode === 'library' ? LIBRARY : COMMAND_LINE
  return {
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node18',
      outDir,
      rolldownOptions: {
        input: { ...entry, 'task-worker': 'cli/node/task-worker.ts' },
        // Otherwise the library's entry also exports whatever its chunks share.
        preserveEntrySignatures: mode === 'library' ? 'strict' : 'exports-only',
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: `${chunks}[name]-[hash].js` },
      },
    },
  }
})
